import { api, Problem } from '../core/api.js';
import { h } from '../core/dom.js';
import { number } from '../core/format.js';
import { navigate, path } from '../core/navigation.js';
import { editor } from '../parts/code.js';
import { button, toast } from '../parts/controls.js';
import { callout, card, facts, heading, link } from '../parts/layout.js';
import { table } from '../parts/table.js';

const MESSAGES_LISTED = 10;
const EXAMPLE_COLUMNS = [
  { label: 'Message', cell: ({ id, name }) => link(path`/messages/${id}`, name) },
  { label: 'Now', cell: ({ before }) => before },
  { label: 'With this change', cell: ({ after }) => after },
];

export function configEditorView(parameters, { file }) {
  let draft;
  let checksum;
  let judged;

  const edit = () => ({ path: file, text: draft.text(), checksum });

  async function check() {
    const sent = edit();
    judged = { text: sent.text, ...(await api.post('/config/check', sent)) };
    const own = judged.findings.find(({ text, error }) => error && text.startsWith(`config/${file}:`));
    const line = own?.text.match(/:(\d+): /)?.[1];
    draft.mark(line && { line: Number(line) });
  }

  /** Nothing applies that has not been seen with its what-if. */
  async function apply() {
    if (judged.text !== draft.text()) {
      await check();
      return toast('The text had changed, so it was checked again. Look at the result, then apply it.', 'warn');
    }
    const { version } = await api.put('/config/file', edit());
    draft.markSaved();
    toast(`Version ${version} is running.`);
    navigate('/configuration');
  }

  return {
    title: `Edit ${file}`,
    live: false,
    load: () => api.get('/config/file', { path: file }).catch(emptyIfNew),
    render(stored) {
      // The checksum stays that of the text which was opened, so that someone else's edit is noticed.
      if (!draft) [draft, checksum] = [editor('Source', stored.text), stored.checksum];
      return [
        heading({
          title: file,
          back: ['/configuration', 'Configuration'],
          actions: [button('Check', check, judged?.whatIf ? '' : 'primary'), judged?.whatIf && button('Apply', apply, 'primary')],
        }),
        h('div', { class: 'stack', 'data-key': 'judgement' }, judged && judgement(judged)),
        h('div', { 'data-key': 'source' }, card('Source', draft.element)),
      ];
    },
  };
}

function emptyIfNew(problem) {
  if (problem instanceof Problem && problem.status === 404) return { text: '', checksum: null };
  throw problem;
}

function judgement({ findings, guarantees, whatIf }) {
  const lines = (texts) => texts.map((text) => h('p', { class: 'reason' }, text));
  const found = lines(findings.map(({ text }) => text));
  if (!whatIf) return callout('bad', 'This cannot be applied', found);
  const summary = whatIf.summary.length > 0 ? whatIf.summary : ['No messages came in the last week, so there is nothing to compare.'];
  return [
    findings.length > 0 && callout('warn', 'Warnings', found),
    callout(whatIf.differences.length > 0 ? 'warn' : 'good', 'What it would have done last week', lines(summary)),
    whatIf.differences.map(({ route, change, count, messages }) =>
      card(`${number(count)} in ${route} would ${change}`,
        table(EXAMPLE_COLUMNS, messages.slice(0, MESSAGES_LISTED), ({ id, name }) => `${id} ${name}`))),
    card('Guarantees', facts(Object.entries(guarantees))),
  ];
}
