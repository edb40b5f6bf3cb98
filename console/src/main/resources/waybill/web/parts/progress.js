import { h } from '../core/dom.js';
import { count, size } from '../core/format.js';
import { card, muted, padded } from './layout.js';

/** Without a total, it shows only that work goes on. */
export const progress = (label, note, done, total) =>
  h('label', { class: 'progress' }, h('span', {}, label), muted(note), h('progress', { value: done, max: total }));

/** Large files that are in their routes now, and so in no list of messages yet. */
export const beingRead = ({ routing }) =>
  routing.length > 0 &&
  card('Being read',
    padded(routing.map((file) =>
      progress(`${file.name} in ${file.route}`,
        `${size(file.size)}, ${file.rows > 0 ? count(file.rows, 'row') : count(file.parts, 'part')} so far`))));
