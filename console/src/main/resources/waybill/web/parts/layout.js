import { h } from '../core/dom.js';
import { ago, capital, dateTime, number } from '../core/format.js';

/** Colour means state, and this is the one place that says which. Every other state is grey. */
const TONES = {
  delivered: 'good',
  running: 'good',
  pending: 'busy',
  waiting: 'busy',
  parked: 'warn',
  silent: 'warn',
  stopped: 'warn',
};

export const toneOf = (state) => TONES[state] ?? 'plain';

export const badge = (state) => h('span', { class: `badge ${toneOf(state)}` }, capital(state));

export const link = (href, ...text) => h('a', { href }, text);

export const muted = (...text) => h('span', { class: 'muted' }, text);

export const when = (instant) => h('time', { datetime: instant, title: dateTime(instant) }, ago(instant));

/** A number in a table, where zeros should not catch the eye. */
export const quantity = (value, href) => (value === 0 ? muted('0') : href ? link(href, number(value)) : number(value));

/** @param back the address and the name of the page above */
export function heading({ title, back, state, about, actions }) {
  return h('div', { class: 'heading' },
    h('div', { class: 'heading-text' },
      back && h('a', { class: 'back', href: back[0] }, back[1]),
      h('div', { class: 'heading-title' }, h('h1', {}, title), state),
      about && h('p', { class: 'muted' }, about)),
    h('div', { class: 'actions' }, actions));
}

export function card(title, content, aside) {
  return h('section', { class: 'card', 'data-key': title, 'aria-label': title },
    h('div', { class: 'card-head' }, h('h2', {}, title), aside),
    content);
}

export const panel = (...content) => h('div', { class: 'card' }, content);

export const padded = (...content) => h('div', { class: 'padded' }, content);

export const columns = (wide, narrow) =>
  h('div', { class: 'columns' }, h('div', { class: 'stack' }, wide), h('div', { class: 'stack' }, narrow));

export const empty = (title, text, action) => h('div', { class: 'empty' }, h('h2', {}, title), h('p', {}, text), action);

export const callout = (tone, title, ...content) =>
  h('div', { class: `callout ${tone}` }, h('h2', {}, title), content);

/** Pairs of a label and a value. Those without a value are left out. */
export const facts = (pairs) =>
  h('dl', { class: 'facts' },
    pairs.filter(([, value]) => value).map(([label, value]) => h('div', { 'data-key': label }, h('dt', {}, label), h('dd', {}, value))));

export const tiles = (figures) =>
  h('div', { class: 'tiles' },
    figures.map(({ label, value, note, href, tone = '' }) =>
      h(href ? 'a' : 'div', { class: `tile ${tone}`, href },
        h('span', { class: 'tile-label' }, label),
        h('strong', {}, number(value)),
        note && h('span', { class: 'tile-note' }, note))));

/** Links of which one is the current one: `[label, address, isCurrent]`. */
export const tabs = (label, choices) =>
  h('nav', { class: 'tabs', 'aria-label': label },
    choices.map(([text, href, current]) => h('a', { href, 'aria-current': current && 'true' }, text)));
