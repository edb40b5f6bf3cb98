import { h } from '../core/dom.js';
import { path } from '../core/navigation.js';
import { badge, muted, when } from './layout.js';
import { table } from './table.js';

export const MESSAGE_COLUMNS = {
  id: { label: 'ID', kind: 'tight extra', cell: (message) => muted(message.id) },
  message: {
    label: 'Message',
    cell: (message) => [
      h('a', { class: 'name', href: path`/messages/${message.id}` }, message.name),
      message.reason && h('p', { class: 'excerpt' }, message.reason),
    ],
  },
  route: { label: 'Route', kind: 'tight extra', cell: (message) => message.route },
  state: { label: 'State', kind: 'tight', cell: (message) => badge(message.state) },
  received: { label: 'Received', kind: 'tight extra number', cell: (message) => when(message.receivedAt) },
};

export const messageTable = (messages, columns = Object.values(MESSAGE_COLUMNS)) =>
  table(columns, messages, (message) => message.id);
