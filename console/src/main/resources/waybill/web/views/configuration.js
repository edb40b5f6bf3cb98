import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { navigate, path, withQuery } from '../core/navigation.js';
import { button, field, toast } from '../parts/controls.js';
import { ask } from '../parts/dialog.js';
import { badge, card, columns, heading, link, when } from '../parts/layout.js';
import { table } from '../parts/table.js';

export const editorOf = (file) => withQuery('/configuration/edit', { file });

export const configurationView = () => ({
  title: 'Configuration',
  load: () => api.get('/config'),
  render: ({ version, files, versions }) => [
    heading({
      title: 'Configuration',
      about: 'Routes, stylesheets, formats and mappings. A change is checked before it applies, and needs no restart.',
      actions: button('New file', newFile),
    }),
    columns(
      card('Files', table([{ label: 'File', cell: (file) => link(editorOf(file), file) }], files, (file) => file)),
      card('Versions', table(versionColumns(version), versions, (entry) => entry.version))),
  ],
});

const versionColumns = (running) => [
  { label: 'Version', cell: ({ version }) => h('code', {}, version) },
  { label: 'Applied', cell: ({ appliedAt }) => when(appliedAt) },
  { label: 'State', kind: 'tight number', cell: ({ version }) => (version === running ? badge('running') : button('Go back', () => restore(version))) },
];

const restore = (version) =>
  ask({
    title: `Go back to version ${version}?`,
    text: 'Every file becomes what it was then. Migrations stay, and so does what has been delivered since.',
    confirm: 'Go back to it',
    work: async () => {
      await api.post(path`/config/versions/${version}/restore`);
      toast(`Version ${version} is running.`);
    },
  });

const newFile = () =>
  ask({
    title: 'New file',
    fields: field('Path in config/', h('input', { name: 'file', required: true, placeholder: 'routes/invoices.yaml', autocomplete: 'off' })),
    confirm: 'Open the editor',
    work: ({ file }) => navigate(editorOf(file)),
  });
