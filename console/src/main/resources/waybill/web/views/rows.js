import { api, API_ROOT } from '../core/api.js';
import { h } from '../core/dom.js';
import { amount, count } from '../core/format.js';
import { here, path, withQuery } from '../core/navigation.js';
import { empty, heading, link, panel, tabs } from '../parts/layout.js';
import { pager, table, wide } from '../parts/table.js';

export function rowsView({ id }, { table: asked, after }) {
  return {
    title: `Rows of message ${id}`,
    live: false,
    async load() {
      const [story, page] = await Promise.all([api.get(path`/messages/${id}`), api.get(path`/messages/${id}/rows`, { table: asked, after })]);
      return { story, page };
    },
    render({ story, page }) {
      const current = page.tables.find((each) => each.table === asked) ?? page.tables[0];
      const download = current?.columns.length > 0 && API_ROOT + withQuery(path`/messages/${id}/rows.csv`, { table: current.table });
      return [
        heading({
          title: `Rows of ${story.name}`,
          back: [path`/messages/${id}`, story.name],
          about: current && `It wrote ${count(current.written, 'row')} to the table ${current.table}. They are shown as the table holds them today.`,
          actions: download && h('a', { class: 'button', href: download, download: true }, 'Download as CSV'),
        }),
        page.tables.length > 1 && tabs('Tables', page.tables.map((each) => [each.table, here({ table: each.table, after: null }), each === current])),
        current ? rowsOf(current, page) : panel(empty('No rows', 'This message has not written to a table.')),
      ];
    },
  };
}

function rowsOf({ table: name, columns, amounts }, { items, next }) {
  const rows = items.filter((row) => row.table === name).map((row, position) => ({ ...row, position }));
  if (columns.length === 0) return panel(empty('Its rows cannot be found', 'The table has no column for the id of a message, or it is gone.'));
  if (rows.length === 0) return panel(empty('The table has none of its rows', 'They are still on their way, or have been replaced or deleted since.'));
  const cellOf = (column, value) => {
    if (value == null) return null;
    if (column === 'message_id') return link(path`/messages/${value}`, value);
    return amounts.includes(column) ? amount(value) : value;
  };
  const shown = columns.map((column) => ({ label: column, kind: amounts.includes(column) ? 'number' : null, cell: (row) => cellOf(column, row.values[column]) }));
  // The API's pages go on into the next table, and here that has a tab of its own.
  const goesOn = rows.length === items.length && !next?.endsWith('-0');
  return [panel(wide(name, table(shown, rows, (row) => row.position))), pager(goesOn ? next : null, 'after')];
}
