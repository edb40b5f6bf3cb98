import { h, svg } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { navigate } from '../core/navigation.js';

const BAR_WIDTH = 0.7;
/** Of the plot's height, so that one parked message among thousands is still seen. */
const LEAST_HEIGHT = 0.015;

/**
 * A bar for each step of a report, the newest on the right, with the parked messages at its top.
 *
 * @param span has the `words` for all of it, and the `label` of an instant in it
 * @param addressOf where a click on a step leads
 */
export function throughputChart({ steps, handled, parked }, span, addressOf) {
  // A message may be parked long after it came.
  const heightOf = (step) => Math.max(step.handled, step.parked);
  const top = roundUp(Math.max(...steps.map(heightOf)));
  const visible = (value) => value && Math.max(value, top * LEAST_HEIGHT);
  const summary = `${handled === 0 ? 'No messages' : count(handled, 'message')} in ${span.words}`;
  const bar = (step, index) => {
    const whole = visible(heightOf(step));
    const part = (kind, height) => svg('rect', { class: kind, x: index + (1 - BAR_WIDTH) / 2, y: top - whole, width: BAR_WIDTH, height });
    // The keyboard has the same links in the table below the chart.
    return whole > 0 && svg('g', { class: 'bar', 'data-key': step.from, onclick: () => navigate(addressOf(step)) },
      svg('title', {}, `${span.label(step.from)}: ${number(step.handled)} handled, ${number(step.parked)} parked`),
      part('handled', whole),
      part('parked', visible(step.parked)));
  };
  const marks = steps.length <= 7 ? steps : [steps[0], steps[Math.floor(steps.length / 2)], steps.at(-1)];
  return h('figure', { class: 'chart' },
    h('div', { class: 'chart-scale', 'aria-hidden': 'true' }, [top, top / 2, 0].map((value) => h('span', {}, number(value)))),
    h('div', { class: 'chart-plot' },
      svg('svg', { viewBox: `0 0 ${steps.length} ${top}`, preserveAspectRatio: 'none', role: 'img', 'aria-label': summary }, steps.map(bar)),
      handled + parked === 0 && h('p', {}, summary)),
    h('div', { class: `chart-times ${marks === steps ? 'each' : ''}`, 'aria-hidden': 'true' }, marks.map((step) => h('span', {}, span.label(step.from)))));
}

/** The next round number whose half is whole. */
function roundUp(value) {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(value, 4)));
  return [1, 2, 3, 4, 5, 6, 8, 10].map((factor) => factor * magnitude).find((round) => round % 2 === 0 && round >= Math.max(value, 4));
}
