import { api, Problem } from '../core/api.js';
import { h } from '../core/dom.js';
import { path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { redraw } from '../core/stage.js';

/** By message and attempt: whether the bus offers to make a format for it. */
const offers = new Map();

async function ask(id, key) {
  offers.set(key, false);
  try {
    offers.set(key, (await api.get(path`/messages/${id}/layout`)).folder != null);
    redraw();
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    if (problem.status !== 404) offers.delete(key);
  }
}

/** Leads to the page that makes a format, if the message is a parked table file. */
export function layoutLink({ id, state, attempts }) {
  if (state !== 'parked' || !can('operator')) return false;
  const key = `${id} ${attempts}`;
  if (!offers.has(key)) ask(id, key);
  return offers.get(key) && h('a', { class: 'button primary', 'data-key': 'layout', href: path`/messages/${id}/layout` }, 'Set up this layout');
}
