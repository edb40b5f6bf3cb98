import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { path } from '../core/navigation.js';
import { empty, heading, link, muted, panel, quantity } from '../parts/layout.js';
import { table } from '../parts/table.js';

export const queuesView = () => ({
  title: 'Queues',
  load: () => api.get('/queues'),
  render: (queues, { routes }) => [
    heading({ title: 'Queues', about: 'What waits in the broker, and who reads it.' }),
    panel(queues.length > 0
      ? table(columns(routes), queues, (queue) => queue.name)
      : empty('No queues yet', 'A queue is made when a route reads it or sends to it.')),
  ],
});

function columns(routes) {
  const reader = (queue) => {
    const route = routes.find((candidate) => candidate.queues.includes(queue.name));
    return route ? link(path`/routes/${route.id}`, `route ${route.id}`) : muted(queue.consumers > 0 ? 'outside clients' : 'nobody now');
  };
  return [
    { label: 'Queue', cell: (queue) => h('a', { class: 'name', href: path`/queues/${queue.name}` }, queue.name) },
    { label: 'Read by', kind: 'extra', cell: reader },
    { label: 'Consumers', kind: 'number', cell: (queue) => quantity(queue.consumers) },
    { label: 'Depth', kind: 'number', cell: (queue) => quantity(queue.depth) },
  ];
}
