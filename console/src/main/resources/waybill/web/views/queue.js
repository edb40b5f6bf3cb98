import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, number, size } from '../core/format.js';
import { path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { codeBlock } from '../parts/code.js';
import { button, field, select, toast } from '../parts/controls.js';
import { ask } from '../parts/dialog.js';
import { card, empty, facts, heading, muted, panel, when } from '../parts/layout.js';
import { pager, selection, table } from '../parts/table.js';

const PAGE_SIZE = 25;
const COLUMNS = [
  { label: 'ID', kind: 'tight extra', cell: (message) => muted(message.id) },
  { label: 'Message', cell: preview },
  { label: 'Size', kind: 'tight number extra', cell: (message) => size(message.size) },
  { label: 'Sent', kind: 'tight number extra', cell: (message) => (Date.parse(message.sentAt) > 0 ? when(message.sentAt) : muted('unknown')) },
];

export function queueView({ name }, { offset }) {
  const ticked = selection();
  return {
    title: `Queue ${name}`,
    load: () => Promise.all([api.get('/queues'), api.get(path`/queues/${name}/messages`, { offset, limit: PAGE_SIZE })]),
    render([queues, page]) {
      // The list has only the durable queues.
      const { depth, consumers } = queues.find((queue) => queue.name === name) ?? { depth: page.items.length, consumers: 0 };
      const others = queues.map((queue) => queue.name).filter((other) => other !== name);
      const ids = ticked.among(page.items);
      return [
        heading({
          title: name,
          back: ['/queues', 'Queues'],
          about: `${count(depth, 'message')}, ${count(consumers, 'consumer')}`,
          actions: [
            can('admin') && depth > 0 && button('Purge', () => purge(name, depth)),
            can('operator') && depth > 0 && button('Move all', () => move(name, others, null, depth)),
            can('operator') && button('Publish', () => publish(name), 'primary'),
          ],
        }),
        page.items.length > 0
          ? card('Next in line',
            table(can('operator') ? [ticked.column(page.items), ...COLUMNS] : COLUMNS, page.items, (message) => message.id),
            ids.length > 0 && button(`Move ${number(ids.length)} selected`, () => move(name, others, ids, ids.length)))
          : panel(nothingListed(depth)),
        pager(page.next, 'offset'),
      ];
    },
  };
}

const nothingListed = (depth) =>
  depth > 0
    ? empty('Nothing to browse here', 'Messages that a consumer holds count in the depth, but cannot be listed.')
    : empty('This queue is empty', 'A message shows here until a consumer takes it.');

function preview(message) {
  const start = message.text.replace(/^<\?xml.*?\?>/, '').trim().slice(0, 200);
  return h('details', { class: 'preview' },
    h('summary', {}, h('code', {}, start || '(empty)')),
    codeBlock(`Body of message ${message.id}`, message.text),
    message.truncated && h('p', { class: 'footnote' }, `This is only the start of ${size(message.size)}.`),
    facts(Object.entries(message.headers)));
}

const publish = (queue) =>
  ask({
    title: `Publish to ${queue}`,
    fields: [
      field('Body', h('textarea', { name: 'body', rows: 10, required: true, spellcheck: 'false' })),
      field('Name on record (optional)', h('input', { name: 'name', autocomplete: 'off' })),
    ],
    confirm: 'Publish message',
    work: async ({ body, name }) => {
      await api.post(path`/queues/${queue}/messages`, body, { name });
      toast(`Published to ${queue}.`);
    },
  });

/** With no ids, it moves all. */
const move = (queue, others, ids, messages) =>
  ask({
    title: `Move ${count(messages, 'message')}?`,
    text: `They leave ${queue}, and whoever reads the other queue gets them.`,
    fields: field('To the queue', select({ name: 'to', required: true }, [['', 'Choose one'], ...others])),
    confirm: 'Move',
    work: async ({ to }) => {
      const moved = await api.post(path`/queues/${queue}/move`, { to, ids });
      toast(`Moved ${count(moved.messages, 'message')} to ${to}.`);
    },
  });

function purge(queue, depth) {
  const oninput = ({ target }) => target.setCustomValidity(target.value === queue ? '' : `Type ${queue} to go ahead.`);
  return ask({
    title: `Purge ${queue}?`,
    text: `This deletes everything in it, now ${count(depth, 'message')}. It cannot be undone.`,
    fields: field('Type the queue’s name to confirm', h('input', { name: 'confirm', required: true, autocomplete: 'off', oninput })),
    confirm: 'Purge queue',
    look: 'danger',
    work: async ({ confirm }) => {
      const purged = await api.post(path`/queues/${queue}/purge`, { confirm });
      toast(`Purged ${count(purged.messages, 'message')}.`);
    },
  });
}
