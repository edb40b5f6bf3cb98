import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { navigate, path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { bodyCards } from '../parts/bodies.js';
import { revealMark } from '../parts/code.js';
import { button, toast } from '../parts/controls.js';
import { ask } from '../parts/dialog.js';
import { acknowledgementCard, documentCard, relatedCard } from '../parts/document.js';
import { gridCard, loadGrid } from '../parts/file-grid.js';
import { layoutLink } from '../parts/layout-link.js';
import { badge, card, columns, heading, when } from '../parts/layout.js';
import { discard, retryOne } from '../parts/mending.js';
import * as sections from '../parts/story.js';
import { targetTable } from '../parts/totals.js';

export function messageView({ id }, { line, segment, from }) {
  const asked = { line: Number(line) || null, segment: Number(segment) || null };
  // These cost more than the story, so each is loaded again only when the story tells of a change.
  const bodiesFor = kept(() => Promise.all([api.get(path`/messages/${id}/bodies`), api.get(path`/messages/${id}/segments`)]));
  const gridFor = kept((story) => loadGrid(story, from ?? (asked.line > 10 ? asked.line - 5 : null)));
  const readingFor = kept(() => api.get(path`/messages/${id}/document`), isSettled);
  return {
    title: `Message ${id}`,
    async load() {
      const story = await api.get(path`/messages/${id}`);
      const progress = [story.attempts, story.state, story.events.length, story.childCounts];
      const [[bodies, segments], file, reading] = await Promise.all([bodiesFor(story.attempts), gridFor(progress, story), readingFor(progress)]);
      return { story, bodies, segments, file, reading };
    },
    shown: () => revealMark(Boolean(line)),
    render({ story, bodies, segments, file, reading }) {
      const targets = targetTable(story);
      const mayHaveRows = story.tables.length > 0 || (story.parts > 0 && !story.file);
      return [
        heading({
          title: story.name,
          back: ['/messages', 'Messages'],
          state: badge(story.state),
          about: [`Message ${story.id}, received `, when(story.receivedAt)],
          actions: [mayHaveRows && h('a', { class: 'button', href: path`/messages/${id}/rows` }, 'Read its rows'), can('operator') && actions(story)],
        }),
        sections.reason(story),
        sections.loading(story),
        sections.rowCounts(story),
        file && gridCard(story, file),
        columns(
          [
            documentCard(story, reading),
            relatedCard(reading),
            targets && card('Where it went', targets),
            sections.children(story),
            sections.rules(story),
            bodyCards(story, bodies, segments, asked),
            sections.notes(story),
          ],
          [acknowledgementCard(reading), sections.timeline(story), sections.details(story), sections.headers(story)]),
      ];
    },
  };
}

/** Keeps what it has loaded for as long as it is asked with the same version, and that is final. */
function kept(load, isFinal = () => true) {
  let last;
  return async (version, argument) => {
    const key = JSON.stringify(version);
    if (last?.key !== key || !isFinal(last.value)) last = { key, value: await load(argument) };
    return last.value;
  };
}

const isSettled = ({ acknowledgements, related }) => [...acknowledgements, ...related].every(({ message }) => message?.state !== 'pending');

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
        layoutLink(story),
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
