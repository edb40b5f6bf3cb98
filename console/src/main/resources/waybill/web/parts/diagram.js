// Draws a route's step tree from top to bottom. The lines are borders, so the browser does the layout.
import { h } from '../core/dom.js';
import { capital, number, sum } from '../core/format.js';
import { here, path } from '../core/navigation.js';

export const diagram = (from) => h('div', { class: 'diagram' }, flow([node(from), from.steps.map(draw)]));

const flow = (items) => h('ol', { class: 'flow' }, items.flat().map((item) => h('li', {}, item)));

function draw(step) {
  if (step.kind === 'choice') return fork(step, step.branches);
  if (step.kind === 'filter' && step.steps.length > 0) {
    return fork(step, [{ ...step, kind: 'when', count: step.steps[0].count }]);
  }
  if (step.steps.length === 0) return node(step);
  return h('div', { class: 'scope' }, flow([node(step), step.steps.map(draw)]));
}

function fork(step, branches) {
  const rest = Math.max(0, step.count - sum(branches.map((branch) => branch.count)));
  const lanes = branches.some((branch) => branch.kind === 'otherwise')
    ? branches
    : [...branches, { kind: 'otherwise', detail: '', count: rest, steps: [] }];
  // The line below joins the lanes that go on to the middle, where the route goes on.
  const centres = lanes.flatMap((lane, index) => (ends(lane) ? [] : [(100 * (index + 0.5)) / lanes.length]));
  const style = {
    '--lanes': lanes.length,
    '--join-left': `${Math.min(50, ...centres)}%`,
    '--join-right': `${100 - Math.max(50, ...centres)}%`,
  };
  return h('div', { class: 'fork', style },
    lanes.map((lane) => h('div', { class: ends(lane) ? 'lane ends' : 'lane' }, flow([node(lane), lane.steps.map(draw)]))));
}

const isPark = (step) => step.kind === 'to' && step.detail.startsWith('park:');

const ends = (lane) => lane.steps.some((step) => step.kind === 'stop' || isPark(step));

function node(step) {
  const [, scheme, rest] = (step.kind === 'to' && step.detail.match(/^([\w+.-]+):(?:\/\/)?(.*)$/s)) || [];
  const label = step.label ?? capital(step.kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
  const detail = step.label ? rest : step.detail;
  const line = step.place?.match(/:(\d+)/)?.[1];
  const href = scheme === 'queue' ? path`/queues/${rest.split('?')[0]}` : line && here({ show: 'source', line });
  const look = ['when', 'otherwise'].includes(step.kind) ? 'rule' : isPark(step) && step.count > 0 ? 'warn' : '';
  return h(href ? 'a' : 'div', { class: `step ${look}`, href, title: step.place },
    h('span', { class: 'step-kind' }, label),
    h('span', { class: step.count > 0 ? 'counter' : 'counter idle' }, number(step.count)),
    detail && h(isPark(step) ? 'small' : 'code', {}, detail));
}
