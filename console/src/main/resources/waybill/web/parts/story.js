// The sections of one message's page. Each is left out when it has nothing to say.
import { h } from '../core/dom.js';
import { capital, count, dateTime, number, size, states } from '../core/format.js';
import { path, withQuery } from '../core/navigation.js';
import { segmentIn } from './bodies.js';
import { callout, card, facts, link, muted, padded, tiles, toneOf } from './layout.js';
import { placeInParent } from './mending.js';
import { MESSAGE_COLUMNS, messageTable } from './message-table.js';
import { progress } from './progress.js';
import { table } from './table.js';
import { sums } from './totals.js';

const CHILDREN_LISTED = 10;
const REASON_TITLES = { parked: 'Why it is parked', waiting: 'What it waits for' };

export function reason(story) {
  const lineInParent = placeInParent(story)?.line;
  return story.reason && callout(toneOf(story.state), REASON_TITLES[story.state] ?? 'Why it was not delivered',
    h('p', { class: 'reason' }, story.reason),
    story.failedStep && h('p', { class: 'muted' }, 'At the step ', h('code', {}, story.failedStep)),
    lineInParent &&
      h('p', { class: 'muted' }, 'The line is counted in ', link(withQuery(path`/messages/${story.parentId}`, { line: lineInParent, segment: segmentIn(story.reason) }), 'the file that it came from'), '.'));
}

export function loading({ chunks, unloadedChunks }) {
  const loaded = chunks - unloadedChunks;
  return unloadedChunks > 0 && card('Loading', padded(progress('Writing to its targets', `${number(loaded)} of ${count(chunks, 'chunk')}`, loaded, chunks)));
}

export const rowCounts = ({ id, file }) =>
  file &&
  tiles([
    { label: 'Rows read', value: file.read, note: file.skipped > 0 && `and ${number(file.skipped)} skipped` },
    { label: 'Written', value: file.written },
    ...(file.repeated > 0 ? [{ label: 'Loaded before', value: file.repeated }] : []),
    { label: 'Filtered', value: file.filtered },
    { label: 'Rejected', value: file.rejected, ...(file.rejected > 0 && { tone: 'warn', href: withQuery('/messages', { parent: id }) }) },
  ]);

export function rules(story) {
  const result = ({ matched, unmatched }) =>
    matched + unmatched === 1 ? (matched ? h('strong', {}, 'true') : muted('false')) : `${number(matched)} true, ${number(unmatched)} false`;
  const columns = [
    { label: 'Rule', cell: (rule) => h('code', {}, rule.rule) },
    { label: 'Result', kind: 'number tight', cell: result },
  ];
  return story.rules.length > 0 && card('Rules', table(columns, story.rules, (rule) => rule.rule));
}

export function children(story) {
  const { message, state } = MESSAGE_COLUMNS;
  return story.children.length > 0 &&
    card(story.file?.rejected > 0 ? 'Rejected rows' : 'Messages from it',
      messageTable(story.children.slice(0, CHILDREN_LISTED), [message, state]),
      link(withQuery('/messages', { parent: story.id }), states(story.childCounts)));
}

export function timeline(story) {
  const discarded = story.state === 'discarded';
  const moments = [
    { at: story.receivedAt, title: 'Received', detail: `from ${story.source}` },
    ...story.events.map((event) => ({ at: event.at, title: `${capital(event.action)} by ${event.actor}`, detail: event.detail })),
    !discarded && {
      at: story.finishedAt,
      title: capital(story.state),
      detail: story.attempts > 1 && `at attempt ${story.attempts}`,
      tone: toneOf(story.state),
    },
  ].filter(Boolean);
  // What is not finished comes last.
  moments.sort((one, other) => (one.at && other.at ? new Date(one.at) - new Date(other.at) : !one.at - !other.at));
  return card('Timeline',
    h('ol', { class: 'timeline' },
      moments.map(({ at, title, detail, tone = 'plain' }) =>
        h('li', { class: tone }, h('strong', {}, title), detail && h('p', {}, detail), at && h('time', { datetime: at }, dateTime(at))))));
}

export function details(story) {
  const code = (text) => text && h('code', {}, text);
  const searchLinks = (values) => values.map((value, index) => [index > 0 && ', ', link(withQuery('/messages', { search: value }), value)]);
  return card('Details',
    facts([
      ...Object.entries(story.keys).map(([name, values]) => [capital(name), searchLinks(values)]),
      ['Route', link(path`/routes/${story.route}`, story.route)],
      ['Came from', story.parentId != null && link(path`/messages/${story.parentId}`, `message ${story.parentId}`)],
      ['Totals', story.file && Object.keys(story.file.sums).length > 0 && sums(story.file.sums)],
      ['Size', size(story.size)],
      ['Version', code(story.version)],
      ['Archive', code(story.archived)],
      ['SHA-256', code(story.checksum)],
    ]));
}

export const notes = (story) => story.notes.length > 0 && card('Notes', padded(h('ul', {}, story.notes.map((note) => h('li', {}, note)))));

export function headers(story) {
  const own = Object.entries(story.headers).filter(([name]) => !name.startsWith('Waybill'));
  return own.length > 0 && card('Headers', facts(own));
}
