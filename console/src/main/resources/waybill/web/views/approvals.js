import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { dateTime } from '../core/format.js';
import { path } from '../core/navigation.js';
import { decisionButtons } from '../parts/decision.js';
import { callout, empty, heading, link, panel, when } from '../parts/layout.js';
import { pager, table } from '../parts/table.js';

const COLUMNS = [
  { label: 'Question', cell: ({ id, name, ask }) => [h('strong', {}, ask), h('p', { class: 'excerpt' }, link(path`/messages/${id}`, name))] },
  { label: 'Since', kind: 'tight extra', cell: ({ since }) => when(since) },
  { label: 'Deadline', kind: 'tight extra', cell: ({ deadline }) => (deadline ? dateTime(deadline) : 'None') },
  { label: 'Decision', kind: 'tight number', cell: (question) => h('div', { class: 'actions' }, decisionButtons(question)) },
];

/** A mail links here with the `message` that it is about, which then comes first. */
export function approvalsView(parameters, { after, message }) {
  const asked = /^[1-9]\d{0,14}$/.test(message) && !after ? Number(message) : null;
  return {
    title: 'Approvals',
    load: () => api.get('/approvals', asked ? { after: asked - 1, limit: 1 } : { after }),
    render(page) {
      const items = page.items.filter(({ id }) => !asked || id === asked);
      const nothing = asked
        ? callout('plain', 'This is no longer waiting for a decision', link(path`/messages/${asked}`, 'See what became of it'))
        : panel(empty('Nothing waits for a decision', 'A route asks for one with a wait step.'));
      return [
        heading({ title: 'Approvals', about: 'What waits for a decision, oldest first.', back: asked && ['/approvals', 'All approvals'] }),
        items.length > 0 ? panel(table(COLUMNS, items, ({ id }) => id)) : nothing,
        !asked && pager(page.next, 'after'),
      ];
    },
  };
}
