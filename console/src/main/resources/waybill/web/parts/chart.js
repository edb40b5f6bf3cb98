import { h, svg } from '../core/dom.js';
import { count, duration, number, sum } from '../core/format.js';

const SLOTS = 120;
const BAR_WIDTH = 0.7;

/** Bars of the messages handled in each step, the newest on the right, with the parked ones on top. */
export function throughputChart(points, stepSeconds) {
  const shown = points.slice(-SLOTS);
  const top = roundUp(Math.max(0, ...shown.map((point) => point.handled)));
  const total = sum(shown.map((point) => point.handled));
  const span = SLOTS * stepSeconds;
  const summary = `${total === 0 ? 'No messages' : count(total, 'message')} in the last ${duration(span)}`;
  const bar = (point, index) => {
    const x = SLOTS - shown.length + index;
    const part = (kind, height) => svg('rect', { class: kind, x, y: top - point.handled, width: BAR_WIDTH, height });
    return point.handled > 0 && svg('g', { 'data-key': point.at },
      svg('title', {}, `${new Date(point.at).toLocaleTimeString()}: ${number(point.handled)} handled, ${number(point.parked)} parked`),
      part('handled', point.handled),
      part('parked', point.parked));
  };
  return h('figure', { class: 'chart' },
    h('div', { class: 'chart-scale', 'aria-hidden': 'true' }, [top, top / 2, 0].map((value) => h('span', {}, number(value)))),
    h('div', { class: 'chart-plot' },
      svg('svg', { viewBox: `0 0 ${SLOTS} ${top}`, preserveAspectRatio: 'none', role: 'img', 'aria-label': summary }, shown.map(bar)),
      total === 0 && h('p', {}, summary)),
    h('div', { class: 'chart-times', 'aria-hidden': 'true' },
      [`${duration(span)} ago`, `${duration(span / 2)} ago`, 'now'].map((text) => h('span', {}, text))));
}

export const throughputLegend = (stepSeconds) =>
  h('div', { class: 'legend' },
    h('span', { class: 'handled' }, `Handled in ${duration(stepSeconds)}`),
    h('span', { class: 'parked' }, 'Parked'));

/** The next round number whose half is whole. */
function roundUp(value) {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(value, 4)));
  return [1, 2, 3, 4, 5, 6, 8, 10].map((factor) => factor * magnitude).find((round) => round % 2 === 0 && round >= Math.max(value, 4));
}
