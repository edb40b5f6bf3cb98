import { h } from '../core/dom.js';

/**
 * The lines of a table file as they are written, from a page of `/messages/{id}/grid`.
 *
 * @param marks a Map from a line to `{ tone, note }`; the note stands below its line
 * @param head makes what stands above the column at a position, from 0; by default its number
 */
export function grid(page, { label = 'The cells of the file', marks = new Map(), head = (position) => position + 1 } = {}) {
  const width = Math.max(page.names.length, ...page.lines.map((line) => line.cells.length));
  const positions = Array.from({ length: width }, (unused, position) => position);
  const rowsOf = ({ line, cells, fault }) => {
    const { tone, note } = marks.get(line) ?? (fault ? { tone: 'warn', note: fault } : {});
    return [
      h('tr', { 'data-key': line, class: tone ? `marked ${tone}` : line === page.header && 'header' },
        h('th', { scope: 'row' }, line),
        positions.map((position) => h('td', { title: cells[position]?.length > 30 && cells[position] }, cells[position]))),
      note && h('tr', { 'data-key': `note ${line}`, class: `marked note ${tone}` }, h('td', {}), h('td', { colspan: width }, h('div', {}, note))),
    ];
  };
  return h('div', { class: 'grid', role: 'group', 'aria-label': label, tabindex: 0 },
    h('table', {},
      h('thead', {}, h('tr', {}, h('th', { scope: 'col' }, 'Line'), positions.map((position) => h('th', { scope: 'col' }, head(position))))),
      h('tbody', {}, page.lines.map(rowsOf))));
}
