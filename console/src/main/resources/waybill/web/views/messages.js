import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { capital } from '../core/format.js';
import { here, navigate, path } from '../core/navigation.js';
import { field, form, select, submitButton } from '../parts/controls.js';
import { dropButton } from '../parts/drop.js';
import { empty, heading, link, panel } from '../parts/layout.js';
import { messageTable } from '../parts/message-table.js';
import { beingRead } from '../parts/progress.js';
import { pager } from '../parts/table.js';

export const messagesView = (parameters, { search, state, route, parent, before }) => ({
  title: search ? `${search} in messages` : 'Messages',
  load: () => api.get('/messages', { search, state, route, parent, before }),
  render: (page, overview) => [
    heading({
      title: 'Messages',
      about: parent ? ['Those that came from ', link(path`/messages/${parent}`, `message ${parent}`), '.'] : 'All that the bus has taken in, newest first.',
      actions: dropButton(overview.routes, route),
    }),
    filters({ search, state, route }, overview),
    beingRead(overview.backlog),
    panel(page.items.length > 0 ? messageTable(page.items) : nothingFound(search || state || route || parent || before)),
    pager(page.next),
  ],
});

function filters({ search, state, route }, { counts, routes }) {
  const onchange = (event) => event.target.form.requestSubmit();
  const states = Object.keys(counts).map((name) => [name, capital(name)]);
  // A route that is gone still has its messages.
  const routeIds = new Set([...routes.map(({ id }) => id), route].filter(Boolean));
  return form({ class: 'filters' }, (values) => navigate(here({ ...values, before: null })),
    field('Text', h('input', { type: 'search', name: 'search', value: search, placeholder: 'In a name, a key or a reason', autocomplete: 'off' })),
    field('State', select({ name: 'state', onchange }, [['', 'Any'], ...states], state)),
    field('Route', select({ name: 'route', onchange }, [['', 'Any'], ...routeIds], route)),
    submitButton('Search', ''));
}

const nothingFound = (filtered) =>
  filtered
    ? empty('No message matches', 'Search looks in names, in reasons, and in the keys that a route declares, such as an order number.', link('/messages', 'Show all messages'))
    : empty('No messages yet', 'Drop a file into a route or publish to its queue, and it will show here.');
