import { h } from '../core/dom.js';
import { currentQuery, here } from '../core/navigation.js';
import { redraw } from '../core/stage.js';

/**
 * A column has a `label`, a `cell(row)` and perhaps a `kind`: `number`, `tight` (as narrow as it can be) or
 * `extra` (left out on a narrow screen).
 */
export function table(columns, rows, keyOf) {
  return h('table', {},
    h('thead', {}, h('tr', {}, columns.map((column) => h('th', { scope: 'col', class: column.kind }, column.label)))),
    h('tbody', {},
      rows.map((row) =>
        h('tr', { 'data-key': keyOf(row) }, columns.map((column) => h('td', { class: column.kind }, column.cell(row)))))));
}

/** Lets a table of many columns scroll, also by keyboard. */
export const wide = (label, content) => h('div', { class: 'wide', role: 'group', 'aria-label': label, tabindex: 0 }, content);

/** @param parameter the query parameter that takes a page's `next` */
export function pager(next, parameter = 'before') {
  const isFirst = !currentQuery()[parameter];
  if (isFirst && next == null) return null;
  return h('nav', { class: 'pager', 'aria-label': 'Pages' },
    !isFirst && h('a', { class: 'button', 'data-key': 'first', href: here({ [parameter]: null }) }, 'First page'),
    next != null && h('a', { class: 'button', 'data-key': 'next', href: here({ [parameter]: next }) }, 'Next page'));
}

/** Ticked rows. Only those that are still listed count, so nothing out of sight is acted on. */
export function selection() {
  const ticked = new Set();
  const checkbox = (label, rows) =>
    h('input', {
      type: 'checkbox',
      'aria-label': label,
      checked: rows.every((row) => ticked.has(row.id)),
      onchange: (event) => {
        rows.forEach((row) => (event.target.checked ? ticked.add(row.id) : ticked.delete(row.id)));
        redraw();
      },
    });
  return {
    among: (rows) => rows.map((row) => row.id).filter((id) => ticked.has(id)),
    column: (rows) => ({
      label: checkbox('Select all on this page', rows),
      kind: 'tight',
      cell: (row) => checkbox(`Select message ${row.id}`, [row]),
    }),
  };
}
