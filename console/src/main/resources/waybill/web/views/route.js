import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { capital, period, number } from '../core/format.js';
import { here, path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { codeBlock, revealMark } from '../parts/code.js';
import { diagram } from '../parts/diagram.js';
import { dropZone } from '../parts/drop.js';
import { card, columns, facts, heading, link, padded, tabs, when } from '../parts/layout.js';
import { MESSAGE_COLUMNS, messageTable } from '../parts/message-table.js';
import { beingRead } from '../parts/progress.js';
import { messagesOf, routeActions, routeBadge } from '../parts/route-table.js';
import { keepThroughputInView, loadThroughput, throughputCard } from '../parts/throughput.js';
import { editorOf } from './configuration.js';

export const routeView = ({ id }, query) => ({
  title: `Route ${id}`,
  load: () => Promise.all([api.get(path`/routes/${id}`), api.get('/messages', { route: id, limit: 5 }), loadThroughput(query, id)]),
  shown() {
    revealMark(true);
    keepThroughputInView();
  },
  render: ([detail, latest, throughput], { backlog }) => {
    const { route } = detail;
    const zone = dropZone(route);
    const edit = h('a', { class: 'button', href: editorOf(detail.file) }, 'Edit');
    return [
      heading({ title: id, back: ['/routes', 'Routes'], state: routeBadge(route), actions: [can('admin') && edit, routeActions(route)] }),
      beingRead({ routing: backlog.routing.filter((file) => file.route === id) }),
      columns([steps(detail, query), route.state !== 'internal' && throughputCard(throughput, query, id)], [
        zone && card('Drop a file', padded(zone)),
        route.state !== 'internal' && card('Latest messages', latestMessages(latest.items), link(messagesOf(route), 'See all')),
        details(detail),
      ]),
    ];
  },
});

function steps(detail, { show, line }) {
  const asSource = show === 'source';
  return card('Steps',
    asSource
      ? codeBlock(detail.file, detail.source, line && Number(line))
      : [diagram(detail.diagram), h('p', { class: 'footnote' }, 'Each number is how often the step has run since the route was loaded.')],
    tabs('Show the steps as', [
      ['Diagram', here({ show: null, line: null }), !asSource],
      ['Source', here({ show: 'source' }), asSource],
    ]));
}

const latestMessages = (messages) =>
  messages.length > 0
    ? messageTable(messages, [MESSAGE_COLUMNS.message, MESSAGE_COLUMNS.state])
    : padded(h('p', { class: 'muted' }, 'None has come yet.'));

const details = ({ route, file, version, guarantee }) =>
  card('Details',
    facts([
      ...Object.entries(route.counts).map(([state, messages]) => [capital(state), messages > 0 && link(messagesOf(route, state), number(messages))]),
      ['Last message', route.lastMessageAt && when(route.lastMessageAt)],
      ['Expects one', route.expectEverySeconds && `every ${period(route.expectEverySeconds)}`],
      ['Folder', route.folders.join(', ')],
      ['Queue', route.queues.length > 0 && route.queues.map((queue) => h('div', {}, link(path`/queues/${queue}`, queue)))],
      ['Guarantee', guarantee],
      ['File', file],
      ['Version', h('code', {}, version)],
    ]));
