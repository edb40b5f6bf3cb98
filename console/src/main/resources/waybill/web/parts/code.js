import { h } from '../core/dom.js';
import { number } from '../core/format.js';

const MOST_LINES = 1000;

/** Text with line numbers. Of a long one, it shows the lines around the marked one. */
export function codeBlock(label, text, markedLine) {
  const lines = text.replace(/\r?\n$/, '').split(/\r\n|\r|\n/);
  const start = Math.max(0, Math.min((markedLine ?? 0) - MOST_LINES / 2, lines.length - MOST_LINES));
  const shown = lines.slice(start, start + MOST_LINES);
  return [
    h('div', { class: 'code', tabindex: 0, role: 'group', 'aria-label': label },
      shown.map((line, index) =>
        h(start + index + 1 === markedLine ? 'mark' : 'div', { 'data-line': start + index + 1, style: { '--indent': indentOf(line) } }, line))),
    shown.length < lines.length &&
      h('p', { class: 'footnote' }, `Lines ${number(start + 1)} to ${number(start + shown.length)} of ${number(lines.length)}.`),
  ];
}

/** A line that wraps goes on under its own start, unless that is far to the right. */
const indentOf = (line) => `${Math.min(line.match(/^ */)[0].length, 20)}ch`;

/** Scrolls a code block to its marked line, and the page as well if asked. */
export function revealMark(withPage) {
  const mark = document.querySelector('.code mark');
  if (!mark) return;
  mark.parentElement.scrollTop = mark.offsetTop - mark.parentElement.clientHeight / 2;
  if (withPage) mark.scrollIntoView({ block: 'center' });
}

/** A text area with line numbers. Make it once, and put the same `element` into each rendering. */
export function editor(label, text) {
  const numbers = h('pre', { 'aria-hidden': 'true' });
  const marker = h('mark', { hidden: true });
  const input = h('textarea', { 'aria-label': label, wrap: 'off', spellcheck: 'false', autocapitalize: 'none', oninput: noteEdit, onscroll: follow }, text);
  const element = h('div', { class: 'editor' }, marker, numbers, input);

  let saved = input.value;

  function noteEdit() {
    element.toggleAttribute('data-unsaved', input.value !== saved);
    renumber();
  }

  function renumber() {
    numbers.textContent = input.value.split('\n').map((line, index) => index + 1).join('\n');
  }

  function follow() {
    element.style.setProperty('--scrolled', `${input.scrollTop}px`);
  }

  /** Marks a line and puts the caret there; with no place, takes the mark away. */
  function mark(place) {
    marker.hidden = !place;
    if (!place) return;
    const lines = input.value.split('\n');
    const line = Math.min(place.line, lines.length);
    const column = Math.min(place.column ?? 1, lines[line - 1].length + 1);
    const caret = lines.slice(0, line - 1).reduce((length, before) => length + before.length + 1, column - 1);
    marker.dataset.line = line;
    element.style.setProperty('--marked', line - 1);
    // It can take the focus and scroll only once it is on the page.
    requestAnimationFrame(() => {
      input.setSelectionRange(caret, caret);
      input.focus();
      input.scrollTop = (line - 1) * marker.offsetHeight - input.clientHeight / 2;
    });
  }

  renumber();
  return {
    mark,
    text: () => input.value,
    markSaved() {
      saved = input.value;
      noteEdit();
    },
    get element() {
      // A rendering moves it, which would scroll the text to the top and leave the numbers behind.
      const { scrollTop, scrollLeft } = input;
      queueMicrotask(() => input.scrollTo(scrollLeft, scrollTop));
      return element;
    },
  };
}
