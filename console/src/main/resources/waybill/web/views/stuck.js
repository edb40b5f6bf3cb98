import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { capital, count, dateTime, duration, number, targetName } from '../core/format.js';
import { path, withQuery } from '../core/navigation.js';
import { card, empty, heading, link, muted, padded, panel, when } from '../parts/layout.js';
import { parkButton } from '../parts/mending.js';
import { beingRead, progress } from '../parts/progress.js';
import { table } from '../parts/table.js';

export const stuckView = () => ({
  title: 'Stuck',
  load: () => api.get('/stuck'),
  render({ targets, waits, loads, groups, cut }, overview) {
    const cards = [
      targets.length > 0 && card('In line for a target', h('ul', { class: 'groups' }, targets.map(lineRow))),
      waits.length > 0 && card('Paused', table(WAITS, waits, ({ name, kind }) => `${kind} ${name}`)),
      groups.length > 0 && card('Collected in groups', table(GROUPS, groups, ({ step, key, result }) => `${step} ${key} ${result}`)),
      beingRead(overview.backlog),
      loads.length > 0 && card('Being loaded', padded(loads.map(loadRow))),
    ].filter(Boolean);
    return [
      heading({ title: 'Stuck', about: 'What is neither finished nor parked, and what it waits for. Most of it goes on by itself.' }),
      cards.length > 0 ? cards : panel(empty('Nothing is stuck', 'No message waits for a target, an answer or a group.')),
      cut && h('p', { class: 'muted' }, 'Each list shows only its oldest entries.'),
    ];
  },
});

const members = (query, total) => link(withQuery('/stuck/messages', query), count(total, 'message'));

function soon(instant) {
  const seconds = (new Date(instant) - Date.now()) / 1000;
  const words = seconds < 1 ? 'now' : seconds < 3600 ? `in ${duration(seconds)}` : `on ${dateTime(instant)}`;
  return h('time', { datetime: instant, title: dateTime(instant) }, words);
}

const lineRow = ({ target, sends, head, parkable, lastError, failingSince, pausedUntil }) =>
  h('li', { 'data-key': target },
    h('span', { class: `counter ${lastError ? 'warn' : ''}` }, number(sends)),
    h('div', {},
      h('a', { class: 'name', href: withQuery('/stuck/messages', { target }) }, capital(targetName(target))),
      h('p', {}, 'First in line is ', link(path`/messages/${head.id}`, head.name), ', which came ', when(head.receivedAt), '.'),
      lastError && h('p', { class: 'example' }, lastError),
      h('p', { class: 'muted' },
        failingSince && ['The trouble began ', when(failingSince), '. '],
        pausedUntil
          ? ['The next try is ', soon(pausedUntil), ', as the partner has asked.']
          : lastError ? 'The next try is within seconds.' : 'It is on its way.',
        lastError && !parkable && ' It cannot be parked alone: it goes with the others once the target works again.')),
    h('div', { class: 'actions' }, parkable && parkButton(head)));

function awaited({ name, kind }) {
  if (kind === 'decision') return ['A ', link('/approvals', 'decision'), `: ${name}`];
  if (kind === 'early-reply') return `The messages that these early replies are for: ${name}`;
  return name.startsWith('call:') ? `The answer of ${targetName(name)}` : `A reply or a deadline: ${name}`;
}

const WAITS = [
  {
    label: 'Waiting for',
    cell: (wait) => [awaited(wait), wait.answered > 0 && h('p', { class: 'muted' }, `${number(wait.answered)} answered, and to go on once their route runs`)],
  },
  { label: 'Messages', kind: 'tight', cell: ({ name, kind, messages }) => members({ wait: name, kind }, messages) },
  { label: 'Oldest', kind: 'tight extra', cell: ({ since }) => when(since) },
  { label: 'Next deadline', kind: 'number', cell: ({ nextDeadline }) => (nextDeadline ? soon(nextDeadline) : muted('none')) },
];

function completion({ state, result, completeAtSize, completeBy }) {
  if (state === 'complete') return ['Complete. It waits for ', link(path`/messages/${result}`, 'its result'), '.'];
  if (state === 'orphaned') return 'Never: no route has this step any more.';
  if (state === 'stopped') return 'Not while its route is stopped.';
  const size = completeAtSize && `With ${count(completeAtSize, 'message')}`;
  if (completeBy) return [size ? `${size}, or ` : 'Due ', soon(completeBy)];
  return size || 'When its route’s rule is met';
}

const GROUPS = [
  { label: 'Group', cell: ({ step, key }) => [h('strong', {}, key), h('p', { class: 'excerpt' }, step)] },
  { label: 'Members', kind: 'tight', cell: ({ step, key, result, members: total }) => members({ step, key, result }, total) },
  { label: 'Oldest', kind: 'tight extra', cell: ({ since }) => when(since) },
  { label: 'Completes', cell: completion },
];

const loadRow = ({ message, chunksDone, chunks }) =>
  progress(link(path`/messages/${message.id}`, message.name), `${Math.floor((100 * chunksDone) / chunks)}% is in`, chunksDone, chunks);
