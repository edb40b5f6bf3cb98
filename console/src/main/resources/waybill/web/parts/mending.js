// Retrying, discarding and parking. A selection is `{ ids }` or `{ group }`.
import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, states } from '../core/format.js';
import { path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { button, field, toast } from './controls.js';
import { ask } from './dialog.js';

/** Retries one message, with a corrected body if there is one, and returns its new story. */
export async function retryOne(id, body, query) {
  const story = await api.post(path`/messages/${id}/retry`, body, query);
  if (story.state === 'parked') toast('Retried, and parked again.', 'warn');
  else toast(story.state === 'pending' ? 'Retried. It is on its way.' : `Retried: ${story.state}.`);
  return story;
}

export async function retryMany(selection) {
  const result = await api.post('/parked/retry', selection);
  const refused = result.refusals.length;
  const words = [
    states(result.states) && `Retried: ${states(result.states)}.`,
    refused > 0 && `${count(refused, 'message')} refused. ${result.refusals[0]}`,
  ];
  toast(words.filter(Boolean).join(' ') || 'Nothing was left to retry.', refused > 0 ? 'bad' : result.states.parked ? 'warn' : 'good');
}

const reasonField = () => field('Reason', h('input', { name: 'reason', maxlength: 2000, autocomplete: 'off' }));

export const discard = (selection, messages) =>
  ask({
    title: `Discard ${count(messages, 'message')}?`,
    text: 'A discarded message goes no further, and stays on record. One that its route parked can still be retried.',
    fields: reasonField(),
    confirm: 'Discard',
    look: 'danger',
    work: async ({ reason }) => {
      const result = await api.post('/parked/discard', { ...selection, reason });
      toast(`Discarded ${count(result.states.discarded, 'message')}.`);
    },
  });

/** For a message whose send keeps failing. */
export const parkButton = ({ id, name }) =>
  can('operator') &&
  button('Park it', () =>
    ask({
      title: `Park ${name}?`,
      text: 'The messages behind it no longer wait for it. What it has delivered stays delivered, and a retry sends only the rest.',
      fields: reasonField(),
      confirm: 'Park',
      work: async ({ reason }) => {
        await api.post(path`/messages/${id}/park`, { reason });
        toast(`Parked ${name}.`);
      },
    }));

export const groupActions = (group) =>
  can('operator') && [
    button('Retry all', () => retryMany({ group: group.key })),
    button('Discard all', () => discard({ group: group.key }, group.count)),
  ];

function placeInReason(story) {
  const [, line, column] = story.reason?.match(/^line (\d+)(?:, column (\d+))?/) ?? [];
  return line ? { line: Number(line), column: column && Number(column) } : null;
}

/** A rejected row or a part is first read within its file, and its lines are that file's. A retry or a replay reads it alone. */
const countsInParent = (story) => story.parentId != null && story.attempts === 1 && !story.source.startsWith('a replay');

export const placeInBody = (story) => (countsInParent(story) ? null : placeInReason(story));

export const placeInParent = (story) => (countsInParent(story) ? placeInReason(story) : null);
