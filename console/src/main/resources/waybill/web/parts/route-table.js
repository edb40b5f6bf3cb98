import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { navigate, path, withQuery } from '../core/navigation.js';
import { can } from '../core/session.js';
import { button, toast } from './controls.js';
import { ask } from './dialog.js';
import { badge, empty, muted, quantity, when } from './layout.js';
import { table } from './table.js';

export const routeBadge = (route) => badge(route.silent && route.state === 'running' ? 'silent' : route.state);

export const messagesOf = (route, state) => withQuery('/messages', { route: route.id, state });

const counted = (label, state, kind) => ({ label, kind, cell: (route) => quantity(route.counts[state], messagesOf(route, state)) });

const COLUMNS = [
  {
    label: 'Route',
    cell: (route) => [h('a', { class: 'name', href: path`/routes/${route.id}` }, route.id), h('p', { class: 'excerpt' }, sourcesOf(route))],
  },
  { label: 'State', kind: 'tight', cell: routeBadge },
  counted('Delivered', 'delivered', 'number extra'),
  counted('Parked', 'parked', 'number'),
  { label: 'Last message', kind: 'number extra', cell: (route) => (route.lastMessageAt ? when(route.lastMessageAt) : muted('none')) },
];

function sourcesOf(route) {
  const cron = route.scheduled && route.from.match(/cron=([^&]+)/)?.[1];
  if (cron) return `on the schedule ${cron}`;
  return [...route.folders, ...route.queues.map((queue) => `queue ${queue}`)].join(', ') || route.from;
}

export const routeTable = (routes, ...moreColumns) =>
  routes.length > 0
    ? table([...COLUMNS, ...moreColumns], routes, (route) => route.id)
    : empty('No routes to show', 'Routes are the YAML files in config/routes.');

export function routeActions(route) {
  if (!can('operator') || route.state === 'internal') return null;
  const address = path`/routes/${route.id}`;
  const runNow = async () => navigate(path`/messages/${(await api.post(`${address}/trigger`)).id}`);
  const start = async () => {
    await api.post(`${address}/start`);
    toast(`Started ${route.id}.`);
  };
  const stop = () =>
    ask({
      title: `Stop ${route.id}?`,
      text: 'New messages wait in their folders and queues. The route stays stopped across a restart.',
      confirm: 'Stop route',
      work: async () => {
        await api.post(`${address}/stop`);
        toast(`Stopped ${route.id}.`);
      },
    });
  return [
    route.scheduled && button('Run now', runNow),
    route.state === 'stopped' ? button('Start', start, 'primary') : button('Stop', stop),
  ];
}
