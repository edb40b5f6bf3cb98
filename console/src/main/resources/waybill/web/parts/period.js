import { h } from '../core/dom.js';
import { field } from './controls.js';

const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const isDay = (text) => /^\d{4}-\d\d-\d\d$/.test(text);

/** Days are those of the person at the browser, wherever the bus runs. */
export const inOwnZone = (query) => ({ ...query, zone: ZONE });

/** The person's day at an instant, as 2026-01-02. */
export function dayOf(instant) {
  const date = new Date(instant);
  return new Date(date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** The two ends of a period, for a form. An end that is a time, from a link, shows as one and stays until it is changed. */
export const periodFields = ({ from, to }) => h('div', { class: 'filters' }, end('From', 'from', from), end('To', 'to', to));

function end(label, name, value) {
  if (!value || isDay(value)) return field(label, h('input', { type: 'date', name, value }));
  const date = new Date(value);
  return Number.isNaN(date.getTime())
    ? field(label, h('input', { type: 'text', name, value }))
    : field(label, h('input', { type: 'datetime-local', name, step: 1, value: `${dayOf(date)}T${date.toTimeString().slice(0, 8)}` }));
}
