import { h } from '../core/dom.js';
import { path } from '../core/navigation.js';
import { badge, muted, when } from './layout.js';
import { table } from './table.js';

const VALUES_SHOWN = 3;
const DAY_MILLIS = 86_400_000;
const DAY_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** "38 d ago" is of no use to someone who looks for a date. */
const received = ({ receivedAt }) =>
  Date.now() - new Date(receivedAt) < DAY_MILLIS ? when(receivedAt) : h('time', { datetime: receivedAt }, DAY_AND_TIME.format(new Date(receivedAt)));

const keyList = (keys = {}) =>
  Object.entries(keys).map(([name, values]) =>
    h('span', {}, `${name} `,
      h('span', { class: 'key-values' }, values.slice(0, VALUES_SHOWN).join(', ')),
      values.length > VALUES_SHOWN && ` and ${values.length - VALUES_SHOWN} more`, ' '));

/** A business key says more than a key of the same name, such as whose order it is. */
function keysOf({ keys, businessKeys }) {
  const all = keyList({ ...keys, ...businessKeys });
  return all.length > 0 && h('p', { class: 'keys' }, all);
}

export const MESSAGE_COLUMNS = {
  id: { label: 'ID', kind: 'tight extra', cell: (message) => muted(message.id) },
  message: {
    label: 'Message',
    cell: (message) => [
      h('a', { class: 'name', href: path`/messages/${message.id}` }, message.name),
      keysOf(message),
      message.reason && h('p', { class: 'excerpt' }, message.reason),
    ],
  },
  route: { label: 'Route', kind: 'tight extra', cell: (message) => message.route },
  state: { label: 'State', kind: 'tight', cell: (message) => badge(message.state) },
  received: { label: 'Received', kind: 'tight extra number', cell: received },
};

export const messageTable = (messages, columns = Object.values(MESSAGE_COLUMNS)) =>
  table(columns, messages, (message) => message.id);
