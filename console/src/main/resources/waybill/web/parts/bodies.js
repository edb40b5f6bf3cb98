// A message's bodies as text.
import { API_ROOT } from '../core/api.js';
import { h } from '../core/dom.js';
import { size } from '../core/format.js';
import { path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { codeBlock } from './code.js';
import { card, muted, padded } from './layout.js';
import { placeInBody } from './mending.js';

/**
 * @param segments for each body, its lines if it is EDI
 * @param asked the `line` and the `segment` to mark, unless its reason names a place
 */
export function bodyCards(story, { original, corrected, sent }, segments, asked) {
  const place = placeInBody(story) ? { line: placeInBody(story).line, segment: segmentIn(story.reason) } : asked;
  const download = can('operator') && h('a', { href: API_ROOT + path`/messages/${story.id}/original`, download: true }, 'Download');
  return [
    original
      ? bodyCard('Body as received', original, segments.original, corrected ? {} : place, download)
      : card('Body as received', padded(muted('Its file is no longer in the archive.'))),
    corrected && bodyCard('Body as corrected', corrected, segments.corrected, place),
    sent && bodyCard('Body as sent', sent, segments.sent, {}),
  ];
}

export const segmentIn = (reason) => Number(reason.match(/^line \d+, segment (\d+)/)?.[1]) || null;

function bodyCard(title, body, segments, place, aside) {
  if (segments.length === 0 && (body.binary || body.size === 0)) {
    return card(title, padded(muted(body.binary ? `${size(body.size)} that are not text.` : 'It is empty.')), aside);
  }
  const isMarked = ({ line, number }) => (place.segment ? number === place.segment : line === place.line);
  const code =
    segments.length > 0
      ? codeBlock(title, segments.map((segment) => segment.text).join('\n'), segments.findIndex(isMarked) + 1 || null)
      : codeBlock(title, body.text, place.line);
  return card(title, [code, body.truncated && h('p', { class: 'footnote' }, `This is only the start of ${size(body.size)}.`)], aside);
}
