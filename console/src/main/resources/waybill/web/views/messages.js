import { api, API_ROOT } from '../core/api.js';
import { h } from '../core/dom.js';
import { capital } from '../core/format.js';
import { here, navigate, path, withQuery } from '../core/navigation.js';
import { field, form, select, submitButton } from '../parts/controls.js';
import { dropButton } from '../parts/drop.js';
import { empty, heading, link, panel } from '../parts/layout.js';
import { messageTable } from '../parts/message-table.js';
import { inOwnZone, periodFields } from '../parts/period.js';
import { beingRead } from '../parts/progress.js';
import { pager } from '../parts/table.js';

export function messagesView(parameters, { search, state, route, parent, from, to, before }) {
  const filter = { search, state, route, parent, from, to };
  const download = () => h('a', { class: 'button', download: true, href: withQuery(`${API_ROOT}/messages.csv`, inOwnZone(filter)) }, 'Export as CSV');
  return {
    title: search ? `${search} in messages` : 'Messages',
    load: () => api.get('/messages', inOwnZone({ ...filter, before })),
    render: (page, overview) => [
      heading({
        title: 'Messages',
        about: parent ? ['Those that came from ', link(path`/messages/${parent}`, `message ${parent}`), '.'] : 'All that the bus has taken in, newest first.',
        actions: [page.items.length > 0 && download(), dropButton(overview.routes, route)],
      }),
      filters(filter, overview),
      beingRead(overview.backlog),
      panel(page.items.length > 0 ? messageTable(page.items) : nothingFound(before || Object.values(filter).some(Boolean))),
      pager(page.next),
    ],
  };
}

function filters({ search, state, route, from, to }, { counts, routes }) {
  const onchange = (event) => event.target.form.requestSubmit();
  const states = Object.keys(counts).map((name) => [name, capital(name)]);
  // A route that is gone still has its messages.
  const routeIds = new Set([...routes.map(({ id }) => id), route].filter(Boolean));
  return form({ class: 'filters' }, (values) => navigate(here({ ...values, before: null })),
    field('Text', h('input', { type: 'search', name: 'search', value: search, placeholder: 'In a name, a key or a reason', autocomplete: 'off' })),
    field('State', select({ name: 'state', onchange }, [['', 'Any'], ...states], state)),
    field('Route', select({ name: 'route', onchange }, [['', 'Any'], ...routeIds], route)),
    periodFields({ from, to }),
    submitButton('Search', ''));
}

const nothingFound = (filtered) =>
  filtered
    ? empty('No message matches', 'Search looks in names, in reasons, and in keys, such as an order number.', link('/messages', 'Show all messages'))
    : empty('No messages yet', 'Drop a file into a route or publish to its queue, and it will show here.');
