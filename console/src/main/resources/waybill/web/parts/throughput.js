import { api, Problem } from '../core/api.js';
import { h } from '../core/dom.js';
import { number } from '../core/format.js';
import { here, withQuery } from '../core/navigation.js';
import { throughputChart } from './chart.js';
import { card, link, muted, padded, quantity, tabs } from './layout.js';
import { dayOf, inOwnZone } from './period.js';
import { table } from './table.js';

const labelled = (style) => (instant) => new Date(instant).toLocaleString(undefined, style);

const SPANS = {
  minutes: { name: '10 minutes', words: 'the last 10 minutes', label: labelled({ timeStyle: 'medium' }) },
  day: { name: 'Day', words: 'the last 24 hours', label: labelled({ weekday: 'short', hour: 'numeric', minute: '2-digit' }) },
  week: { name: 'Week', words: 'the last 7 days', label: labelled({ weekday: 'short' }), byDay: true },
  month: { name: 'Month', words: 'the last 30 days', label: labelled({ month: 'short', day: 'numeric' }), byDay: true },
};

const spanOf = ({ span }) => (Object.hasOwn(SPANS, span) ? span : 'day');

/** Gives the `problem` in place of a report, since the rest of the page matters most in an outage. */
export async function loadThroughput(query, route) {
  try {
    return await api.get('/throughput', inOwnZone({ span: spanOf(query), route }));
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    return { problem };
  }
}

/** @param route the one that the report is about, if it is not about all */
export function throughputCard(report, query, route) {
  const chosen = spanOf(query);
  return card('Throughput',
    report.problem ? padded(muted(report.problem.message)) : figures(report, SPANS[chosen], route),
    tabs('Look back', Object.entries(SPANS).map(([span, { name }]) => [name, here({ span }), span === chosen])));
}

/** A new query scrolls to the top, which would hide the span that was just chosen. */
export const keepThroughputInView = () => document.activeElement.closest('[data-key="Throughput"]')?.scrollIntoView({ block: 'nearest' });

function figures(report, span, route) {
  const messagesIn = ({ from, to }, ofRoute = route) =>
    withQuery('/messages', { route: ofRoute, ...(span.byDay ? { from: dayOf(from), to: dayOf(new Date(to) - 1) } : { from, to }) });
  const all = { from: report.steps[0].from, to: report.steps.at(-1).to };
  const steps = report.steps.filter((step) => step.handled + step.parked > 0).reverse();
  return [
    h('p', { class: 'legend' },
      h('span', { class: 'handled' }, `${number(report.handled)} handled in ${span.words}`),
      h('span', { class: 'parked' }, `${number(report.parked)} parked, mended since or not`)),
    throughputChart(report, span, messagesIn),
    steps.length > 0 && [
      !route && breakdown('By route', 'Route', report.routes, (row) => row.route, (row) => link(messagesIn(all, row.route), row.route)),
      breakdown('By time', 'From', steps, (step) => step.from, (step) => link(messagesIn(step), span.label(step.from))),
    ],
  ];
}

const breakdown = (title, label, rows, keyOf, cell) =>
  h('details', { class: 'breakdown', 'data-key': title },
    h('summary', {}, title),
    table([
      { label, cell },
      { label: 'Handled', kind: 'number', cell: (row) => quantity(row.handled) },
      { label: 'Parked', kind: 'number', cell: (row) => quantity(row.parked) },
    ], rows, keyOf));
