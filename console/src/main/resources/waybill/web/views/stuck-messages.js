import { api } from '../core/api.js';
import { targetName } from '../core/format.js';
import { empty, heading, link, panel } from '../parts/layout.js';
import { messageTable } from '../parts/message-table.js';
import { pager } from '../parts/table.js';

/** The messages of one line, wait or group. */
export function stuckMessagesView(parameters, { target, wait, kind, step, key, result, after }) {
  const title = target ? `In line for ${targetName(target)}` : wait ? `Paused at ${wait}` : `In the group ${key}`;
  return {
    title,
    load: () => api.get('/stuck/messages', { target, wait, kind, step, key, result, after }),
    render: (page) => [
      heading({ title, back: ['/stuck', 'Stuck'], about: 'The oldest first.' }),
      panel(page.items.length > 0
        ? messageTable(page.items)
        : empty('None is left', 'No message waits here any more.', link('/stuck', 'See what else is stuck'))),
      pager(page.next, 'after'),
    ],
  };
}
