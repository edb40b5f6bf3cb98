import { api, API_ROOT } from '../core/api.js';
import { h } from '../core/dom.js';
import { navigate, path } from '../core/navigation.js';
import { refresh } from '../core/stage.js';
import { editor } from '../parts/code.js';
import { busy, button, fileZone } from '../parts/controls.js';
import { card, empty, heading, link, padded, panel } from '../parts/layout.js';
import { placeInBody, retryOne } from '../parts/mending.js';
import { reason } from '../parts/story.js';

export function correctionView({ id }) {
  const address = path`/messages/${id}`;
  let draft;
  let markedAttempt;

  async function retry(body) {
    const story = await retryOne(id, body);
    draft?.markSaved();
    if (story.state !== 'parked') navigate(address);
  }

  const upload = ([file], zone) =>
    busy(zone, async () => {
      await retry(file);
      draft = null;
      await refresh();
    });

  function draftOf(story, body) {
    draft ??= editor('Body', body.text);
    if (story.attempts !== markedAttempt) draft.mark(placeInBody(story));
    markedAttempt = story.attempts;
    return draft.element;
  }

  return {
    title: `Edit message ${id}`,
    live: false,
    load: () => Promise.all([api.get(address), api.get(`${address}/bodies`)]),
    render([story, bodies]) {
      if (!['parked', 'discarded'].includes(story.state)) {
        return panel(empty('Nothing to correct', `This message is ${story.state}.`, link(address, 'See the message')));
      }
      const body = bodies.corrected ?? bodies.original;
      const editable = body?.editable;
      return [
        heading({
          title: 'Edit and retry',
          back: [address, story.name],
          about: 'The corrected body is run in its place. The original stays on record.',
          actions: [
            h('a', { class: 'button', href: address }, 'Cancel'),
            editable && button('Retry with this body', () => retry(draft.text()), 'primary'),
          ],
        }),
        reason(story),
        editable && card('Body', draftOf(story, body)),
        card(editable ? 'Or correct it elsewhere' : 'Correct it elsewhere',
          padded(
            !editable && h('p', { class: 'muted' }, 'This body cannot be edited here: it is too large, not plain text, holds a secret, or is no longer in the archive.'),
            fileZone('Drag the corrected file here, or choose it. It is retried at once.', upload)),
          bodies.original && h('a', { href: `${API_ROOT}${address}/original`, download: true }, 'Download the original')),
      ];
    },
  };
}
