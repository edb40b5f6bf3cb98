import { h } from '../core/dom.js';
import { amount, count, number, targetName } from '../core/format.js';
import { path, withQuery } from '../core/navigation.js';
import { link, muted } from './layout.js';
import { table } from './table.js';

const COLUMNS = [
  { label: 'Target', cell: (row) => [row.address ? link(row.address, row.name) : row.name, row.note && h('p', { class: 'excerpt' }, row.note)] },
  { label: 'Given', kind: 'number', cell: (row) => row.given },
];
const TOTALS = { label: 'Totals', kind: 'number', cell: (row) => sums(row.sums ?? {}) };

export const sums = (amounts) => Object.entries(amounts).map(([column, total]) => h('div', {}, muted(column), ' ', amount(total)));

/** What queues, folders and tables were given, by one message or by many; null if there is nothing. */
export function targetTable({ id, sends, tables, unsent = {} }) {
  const rows = [
    ...Object.entries(sends).map(([target, messages]) => ({
      name: targetName(target),
      address: target.startsWith('queue:') && path`/queues/${target.slice('queue:'.length)}`,
      given: count(messages, 'message'),
      note: unsent[target] > 0 && `${number(unsent[target])} still to be sent`,
    })),
    ...tables.map((totals) => ({
      name: `table ${totals.table}`,
      address: id != null && withQuery(path`/messages/${id}/rows`, { table: totals.table }),
      given: count(totals.rows, 'row'),
      sums: totals.sums,
      note: totals.replaced > 0 && `${number(totals.replaced)} of them replaced a row with the same key`,
    })),
  ];
  const hasSums = tables.some((totals) => Object.keys(totals.sums).length > 0);
  return rows.length > 0 ? table(hasSums ? [...COLUMNS, TOTALS] : COLUMNS, rows, (row) => row.name) : null;
}
