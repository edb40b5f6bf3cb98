import { h } from '../core/dom.js';
import { can } from '../core/session.js';
import { dropButton } from '../parts/drop.js';
import { heading, panel } from '../parts/layout.js';
import { routeActions, routeTable } from '../parts/route-table.js';

const ACTIONS = { label: 'Actions', kind: 'tight number extra', cell: (route) => h('div', { class: 'actions' }, routeActions(route)) };

export const routesView = () => ({
  title: 'Routes',
  render: (data, { routes }) => [
    heading({ title: 'Routes', about: 'Where messages come in, and what is done with them.', actions: dropButton(routes) }),
    panel(can('operator') ? routeTable(routes, ACTIONS) : routeTable(routes)),
  ],
});
