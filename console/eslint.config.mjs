// `.ci/run` installs the linter in target/npm, where an import by name would not find it.
import { createRequire } from 'node:module';

const installed = createRequire(new URL('../target/npm/', import.meta.url));

export default [
  installed('@eslint/js').configs.recommended,
  {
    languageOptions: { globals: installed('globals').browser },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // Users' text stays text.
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property }))],
    },
  },
];
