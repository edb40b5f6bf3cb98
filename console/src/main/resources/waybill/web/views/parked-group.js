import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { button } from '../parts/controls.js';
import { layoutLink } from '../parts/layout-link.js';
import { card, empty, heading, link, panel, when } from '../parts/layout.js';
import { discard, groupActions, retryMany } from '../parts/mending.js';
import { MESSAGE_COLUMNS, messageTable } from '../parts/message-table.js';
import { pager, selection } from '../parts/table.js';

const BACK = ['/parked', 'Parked'];
const EDIT = { label: 'Action', kind: 'tight number', cell: (message) => link(path`/messages/${message.id}/edit`, 'Edit') };

export function parkedGroupView({ key }, { before }) {
  const ticked = selection();
  return {
    title: 'Parked for one cause',
    async load() {
      const [groups, page] = await Promise.all([api.get('/parked'), api.get(path`/parked/${key}`, { before })]);
      return [groups, page, page.items.length > 0 && (await api.get(path`/messages/${page.items[0].id}`))];
    },
    render([groups, page, newest]) {
      const group = groups.find((candidate) => candidate.key === key);
      if (!group) {
        return [
          heading({ title: 'Parked for one cause', back: BACK }),
          panel(empty('None is left', 'No message is parked for this cause any more.', link('/parked', 'See what else is parked'))),
        ];
      }
      const { id, message, received } = MESSAGE_COLUMNS;
      const columns = can('operator') ? [ticked.column(page.items), id, message, received, EDIT] : [id, message, received];
      return [
        heading({
          title: group.cause,
          back: BACK,
          about: [`${count(group.count, 'message')} in `, link(path`/routes/${group.route}`, group.route), ' · oldest ', when(group.oldest), fileLink(group, newest)],
          actions: [newest && layoutLink(newest), groupActions(group)],
        }),
        card('Messages', messageTable(page.items, columns), selectionActions(ticked.among(page.items))),
        pager(page.next),
      ];
    },
  };
}

const fileLink = ({ kind }, row) =>
  kind === 'rejected-rows' && row?.parentId != null && [' · ', link(path`/messages/${row.parentId}`, 'See the file')];

const selectionActions = (ids) =>
  ids.length > 0 &&
  h('div', { class: 'actions' },
    button(`Retry ${number(ids.length)} selected`, () => retryMany({ ids }), 'primary'),
    button(`Discard ${number(ids.length)} selected`, () => discard({ ids }, ids.length)));
