import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { capital, dateTime } from '../core/format.js';
import { path } from '../core/navigation.js';
import { empty, heading, link, panel } from '../parts/layout.js';
import { pager, table } from '../parts/table.js';

const COLUMNS = [
  { label: 'Who', kind: 'tight', cell: (change) => h('strong', {}, change.actor) },
  {
    label: 'What',
    cell: ({ action, messageId, detail }) =>
      messageId == null
        ? `${capital(action)} ${detail}`
        : [`${capital(action)} `, link(path`/messages/${messageId}`, `message ${messageId}`), h('p', { class: 'excerpt' }, detail)],
  },
  { label: 'When', kind: 'number', cell: (change) => h('time', { class: 'moment', datetime: change.at }, dateTime(change.at)) },
];

export const changesView = (parameters, { before }) => ({
  title: 'Changes',
  load: () => api.get('/changes', { before }),
  render: (page) => [
    heading({ title: 'Changes', about: 'Who did what, newest first.' }),
    panel(page.items.length > 0
      ? table(COLUMNS, page.items, (change) => change.id)
      : empty('No changes yet', 'Each retry, discard, stop and purge is listed here, with who did it.')),
    pager(page.next),
  ],
});
