import { Problem } from '../core/api.js';
import { h } from '../core/dom.js';
import { refresh } from '../core/stage.js';

const TOAST_MILLIS = 8000;

/** Says what an action did. A refusal stays until it is closed or other news comes. */
export function toast(text, tone = 'good') {
  const note = h('div', { class: `toast ${tone}` },
    h('span', {}, text),
    h('button', { type: 'button', class: 'button quiet', onclick: () => note.remove() }, 'Close'));
  document.getElementById('toasts').replaceChildren(note);
  if (tone !== 'bad') setTimeout(() => note.remove(), TOAST_MILLIS);
}

/** Runs a control's work once at a time, and reports a refusal. A disabled control would lose the focus. */
export async function busy(control, work, report = (text) => toast(text, 'bad')) {
  if (control.hasAttribute('aria-busy')) return;
  control.setAttribute('aria-busy', 'true');
  try {
    await work();
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    report(problem.message);
  } finally {
    control.removeAttribute('aria-busy');
  }
}

/** A button that does its work and then refreshes the page. Its look is `primary`, `danger` or `quiet`. */
export function button(label, work, look = '') {
  const onclick = (event) =>
    busy(event.currentTarget, async () => {
      await work();
      await refresh();
    });
  return h('button', { type: 'button', class: `button ${look}`, onclick }, label);
}

export const submitButton = (label, look = 'primary') => h('button', { class: `button ${look}` }, label);

/** A form that hands its named values, and itself, to `submit`. */
export function form(attributes, submit, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(Object.fromEntries(new FormData(event.target)), event.target);
  };
  return h('form', { ...attributes, onsubmit }, children);
}

export const field = (label, control) => h('label', { class: 'field' }, h('span', {}, label), control);

/** An option is a value, or a value and its label. */
export const select = (attributes, options, chosen) =>
  h('select', attributes,
    options
      .map((option) => [option].flat())
      .map(([value, label = value]) => h('option', { value, selected: value === chosen, 'data-key': value }, label)));

/** The input covers the whole area, so the browser itself takes what is dragged onto it. */
export function fileZone(text, take, { multiple = false } = {}) {
  const onchange = ({ target }) => {
    const files = [...target.files];
    target.value = '';
    if (files.length > 0) take(files, target.parentElement);
  };
  return h('label', { class: 'file-zone' }, h('span', {}, text), h('input', { type: 'file', multiple, onchange }));
}
