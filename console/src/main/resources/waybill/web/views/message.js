import { api, API_ROOT } from '../core/api.js';
import { h } from '../core/dom.js';
import { size } from '../core/format.js';
import { navigate, path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { codeBlock, revealMark } from '../parts/code.js';
import { button, toast } from '../parts/controls.js';
import { ask } from '../parts/dialog.js';
import { badge, card, columns, heading, muted, padded, when } from '../parts/layout.js';
import { discard, placeInBody, retryOne } from '../parts/mending.js';
import * as sections from '../parts/story.js';
import { targetTable } from '../parts/totals.js';

export function messageView({ id }, { line }) {
  let bodies;
  let bodiesOfAttempt;
  return {
    title: `Message ${id}`,
    async load() {
      const story = await api.get(path`/messages/${id}`);
      // Bodies can be large, and change only with a new attempt.
      if (story.attempts !== bodiesOfAttempt) {
        bodies = await api.get(path`/messages/${id}/bodies`);
        bodiesOfAttempt = story.attempts;
      }
      return story;
    },
    shown: () => revealMark(Boolean(line)),
    render(story) {
      const targets = targetTable(story);
      return [
        heading({
          title: story.name,
          back: ['/messages', 'Messages'],
          state: badge(story.state),
          about: [`Message ${story.id}, received `, when(story.receivedAt)],
          actions: can('operator') && actions(story),
        }),
        sections.reason(story),
        sections.loading(story),
        sections.rowCounts(story),
        columns(
          [targets && card('Where it went', targets), sections.rules(story), sections.children(story), bodyCards(story, bodies, Number(line) || null), sections.notes(story)],
          [sections.timeline(story), sections.details(story), sections.headers(story)]),
      ];
    },
  };
}

const rowChoices = (story) =>
  ['new', 'all']
    .filter((rows) => story.reason.includes(`--${rows}-rows`))
    .map((rows) => button(`Load ${rows} rows`, () => retryOne(story.id, undefined, { rows })));

function actions(story) {
  const mend = [
    button('Retry', () => retryOne(story.id)),
    h('a', { class: 'button primary', href: path`/messages/${story.id}/edit` }, 'Edit and retry'),
  ];
  switch (story.state) {
    case 'parked':
      return [
        button('Discard', () => discard({ ids: [story.id] }, 1)),
        rowChoices(story),
        story.reason.includes('--duplicate') ? deliverAnyway(story) : null,
        mend,
      ];
    case 'waiting':
      return button('Discard', () => discard({ ids: [story.id] }, 1));
    case 'discarded':
      return mend;
    case 'duplicate':
      return deliverAnyway(story);
    case 'delivered':
    case 'filtered':
      return button('Replay', () => replay(story));
    default:
      return null;
  }
}

/** For a duplicate, and for a message that its business key has parked. */
const deliverAnyway = (story) =>
  button('Deliver anyway', () =>
    ask({
      title: story.state === 'duplicate' ? 'Deliver this duplicate?' : 'Deliver it anyway?',
      text:
        story.state === 'duplicate'
          ? 'The same content has been delivered before, so its targets will have it twice.'
          : 'It is delivered as a new message. Whatever was delivered under its key stays, so its targets may have both.',
      confirm: 'Deliver it',
      work: () => retryOne(story.id, null, { duplicate: true }),
    }),
  );

const replay = (story) =>
  ask({
    title: 'Replay this message?',
    text: 'It runs through today’s route as a new message, and its targets get it once more.',
    confirm: 'Replay it',
    work: async () => {
      const replayed = await api.post(path`/messages/${story.id}/replay`);
      toast(`Replayed as message ${replayed.id}.`);
      navigate(path`/messages/${replayed.id}`);
    },
  });

function bodyCards(story, { original, corrected, sent }, askedLine) {
  const line = placeInBody(story)?.line ?? askedLine;
  const download = can('operator') && h('a', { href: API_ROOT + path`/messages/${story.id}/original`, download: true }, 'Download');
  return [
    original
      ? bodyCard('Body as received', original, corrected ? null : line, download)
      : card('Body as received', padded(muted('Its file is no longer in the archive.'))),
    corrected && bodyCard('Body as corrected', corrected, line),
    sent && bodyCard('Body as sent', sent),
  ];
}

function bodyCard(title, body, markedLine, aside) {
  if (body.binary || body.size === 0) {
    return card(title, padded(muted(body.binary ? `${size(body.size)} that are not text.` : 'It is empty.')), aside);
  }
  const truncation = body.truncated && h('p', { class: 'footnote' }, `This is only the start of ${size(body.size)}.`);
  return card(title, [codeBlock(title, body.text, markedLine), truncation], aside);
}
