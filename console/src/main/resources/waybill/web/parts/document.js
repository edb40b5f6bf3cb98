// A message as the document that it is, from `/messages/{id}/document`.
import { h } from '../core/dom.js';
import { amount, capital, count, dateTime, number } from '../core/format.js';
import { path } from '../core/navigation.js';
import { badge, card, facts, link, muted, padded } from './layout.js';
import { table, wide } from './table.js';

const MOST_ROWS = 1000;
const NUMBER_TYPES = ['integer', 'decimal', 'amount'];
const SENDING = { pending: 'Not sent yet', parked: 'Not sent', discarded: 'Not sent', filtered: 'Not sent', duplicate: 'Sent before' };
/** By the relation: what an earlier message is to this one, and what a later one is. */
const RELATIONS = {
  repeats: ['This is a duplicate of', 'It came again as'],
  contradicts: ['This has the same key as', 'It came again with other content as'],
  changes: ['This is a change to', 'A change to it came as'],
};

const messageLink = ({ id, name }) => link(path`/messages/${id}`, name);

const shown = (type, value) => (type === 'amount' ? amount(value) : value);

export function documentCard(story, { message, document, problem }) {
  // A table file is no XML, and a parked message has its reason above.
  if (!document) return problem && !story.reason && !story.file && card('Document', padded(muted(`It cannot be shown as a document. ${problem}`)));
  const pairs = (fields) => fields.map(({ name, type, value }) => [name, shown(type, value)]);
  return h('div', { class: 'document' },
    card(document.title || 'Document',
      [
        facts(pairs(document.fields)),
        document.lists.map(listing),
        document.totals.length > 0 && h('div', { class: 'document-totals' }, facts(pairs(document.totals))),
      ],
      message.id !== story.id && h('span', {}, messageLink(message), ' ', badge(message.state))));
}

function listing({ name, columns, rows }) {
  const listed = rows.slice(0, MOST_ROWS);
  const used = columns
    .map(({ name: label, type }, position) => ({
      label,
      position,
      kind: NUMBER_TYPES.includes(type) ? 'number' : null,
      cell: (row) => shown(type, row.values[position]),
    }))
    .filter(({ position }) => listed.some((row) => row.values[position] !== ''));
  return [
    used.length > 0 && wide(name, table(used, listed, (row) => row.key)),
    listed.length < rows.length && h('p', { class: 'footnote' }, `These are the first ${number(listed.length)} of ${count(rows.length, 'row')}.`),
  ];
}

export const acknowledgementCard = ({ acknowledgements }) =>
  acknowledgements.length > 0 &&
  card('Acknowledgement',
    acknowledgements.map(({ message, type, partner, verdict }) =>
      facts([
        ['It says', h('span', { class: `badge ${verdict === 'accepted' ? 'good' : 'warn'}` }, capital(verdict))],
        ['To', partner],
        ['Sent', message.state === 'delivered' ? dateTime(message.finishedAt) : [SENDING[message.state] ?? 'Not sent yet', '. ', message.reason]],
        [type, messageLink(message)],
      ])));

export const relatedCard = ({ related, relatedCount }) =>
  related.length > 0 &&
  card('Changes and duplicates', [
    h('ul', { class: 'related' }, related.map(relative)),
    related.length < relatedCount && h('p', { class: 'footnote' }, `These are the newest ${related.length}.`),
  ]);

function relative({ id, relation, isEarlier, message, differences, differenceCount }) {
  const value = (text) => text || muted('not given');
  const columns = [
    { label: 'What differs', cell: (row) => row.what },
    { label: isEarlier ? 'In that one' : 'In this one', cell: (row) => value(row.earlier) },
    { label: isEarlier ? 'In this one' : 'In that one', cell: (row) => h('strong', {}, value(row.later)) },
  ];
  return h('li', { 'data-key': id },
    h('p', {},
      RELATIONS[relation][isEarlier ? 0 : 1], ' ',
      message ? [messageLink(message), ' ', badge(message.state), ' ', muted(dateTime(message.receivedAt))] : `message ${id}, which is no longer on record.`),
    differences?.length === 0 && h('p', { class: 'muted' }, relation === 'repeats' ? 'Nothing differs.' : 'Nothing that is shown here differs.'),
    differences?.length > 0 && table(columns, differences, (row) => row.what),
    differences?.length < differenceCount && h('p', { class: 'muted' }, `And ${count(differenceCount - differences.length, 'more difference')}.`));
}
