// The controls of a new layout. Each hands `change` a function that edits the choices, and the request around them.
import { h } from '../core/dom.js';
import { capital } from '../core/format.js';
import { field, select } from './controls.js';
import { roleName } from './layout-result.js';

const ANSWERS = { in: 'Money in', out: 'Money out', thousands: 'It groups thousands', decimals: 'It starts decimals', '': 'No mark' };
const DATE_ORDERS = [['day-first', 'Day first'], ['month-first', 'Month first'], ['year-first', 'Year first']];
const DECIMAL_MARKS = [['point', '1,234.56'], ['comma', '1.234,56']];
const ENCODINGS = [
  ['', 'As detected'], ['windows-1252', 'Western European'], ['windows-1250', 'Central European'], ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'], ['windows-1254', 'Turkish'], ['windows-1257', 'Baltic'], ['windows-31j', 'Japanese'], ['GBK', 'Chinese, simplified'],
  ['Big5', 'Chinese, traditional'], ['EUC-KR', 'Korean'],
];

const answerName = (answer) => ANSWERS[answer] ?? (/^\d+$/.test(answer) ? `Column ${answer}` : capital(answer.replace('-first', ' first')));

/** Keyed by what it shows, an option is made anew when the bus chooses it: one that the user has touched would ignore that. */
function chooser(attributes, options, chosen, take) {
  const control = select({ ...attributes, onchange: ({ target }) => take(target.value) }, options, chosen);
  control.querySelector('[selected]')?.setAttribute('data-key', `chosen ${chosen}`);
  return control;
}

export const questions = (setup, { answers }, change) =>
  setup.questions.map(({ text, answers: offered }) =>
    h('fieldset', { class: 'layout-question', 'data-key': text },
      h('legend', {}, text),
      offered.map((answer) =>
        h('label', { class: 'button' },
          h('input', { type: 'radio', name: text, checked: answers[text] === answer, onchange: () => change(() => (answers[text] = answer)) }),
          answerName(answer)))));

export const columnSelect = (setup, position, change) =>
  chooser({ 'aria-label': `Column ${position + 1}${setup.names[position] && `, ${setup.names[position]}`}`, class: setup.roles[position] ? 'role' : 'role unread' },
    ['', ...setup.offered].map((role) => [role, roleName(role)]),
    setup.roles[position],
    (role) => change(({ columns }) => columns.push({ position, role })));

export function readingOptions({ page, setup, sheets }, choices, change) {
  const set = (key) => (value) => change(() => (choices[key] = value || null));
  const option = (label, key, options, shown, take = set(key)) =>
    h('div', { 'data-key': key }, field(label, chooser({}, options, String(shown ?? ''), take)));
  const typed = (label, key, attributes, take) =>
    h('div', { 'data-key': key }, field(label, h('input', { ...attributes, autocomplete: 'off', onchange: ({ target }) => take(target.value.trim()) })));
  const afresh = (key) => (value) => change(() => Object.assign(choices, { [key]: value || null, columns: [], header: null }));
  const hasMoney = setup?.offered.includes(':amount');
  return h('div', { class: 'filters' },
    sheets.length > 1 && option('Sheet', 'sheet', sheets.toSorted(), sheets[0], afresh('sheet')),
    setup && [
      option('Header', 'header', [['0', 'None'], ...page.lines.map(({ line }) => [String(line), `Line ${line}`])], setup.header),
      option('Dates', 'dateOrder', [['', 'As detected'], ...DATE_ORDERS], setup.dateOrder),
      option('Amounts', 'decimalMark', DECIMAL_MARKS, setup.decimalMark ?? 'point'),
      setup.outMark != null && option('Mark of money out', 'outMark', setup.marks.map((mark) => [mark, mark || 'No mark']), setup.outMark, (mark) => change(() => (choices.outMark = mark))),
      setup.takesCurrency && typed('Currency', 'currency', { size: 6, maxlength: 3, placeholder: 'None' }, (code) => set('currency')(code.toUpperCase())),
    ],
    page && typed('Skip rows that start with', 'skipRows', { placeholder: 'Total; Page' }, (words) =>
      change(() => (choices.skipRows = words.split(';').map((word) => word.trim()).filter(Boolean)))),
    sheets.length === 0 && option('Letters', 'encoding', ENCODINGS, choices.encoding),
    hasMoney && h('label', { class: 'layout-flip' },
      h('input', { type: 'checkbox', checked: choices.flip, onchange: ({ target }) => change(() => (choices.flip = target.checked)) }),
      'Swap money in and out'));
}

export const rowChoice = (request, change) =>
  field('Rows to load',
    chooser({}, [['', 'Not decided'], ['new', 'Only those that are new'], ['all', 'All of them']], request.rows ?? '', (rows) => change(() => (request.rows = rows))));

export const nameFields = ({ name, files }, request, change) =>
  h('div', { class: 'filters' },
    field('Name', h('input', { value: name, autocomplete: 'off', onchange: ({ target }) => change(() => (request.name = target.value.trim().toLowerCase().replaceAll(' ', '-') || null)) })),
    field('Only for files named', h('input', { value: files ?? '', size: 30, placeholder: 'Any name', autocomplete: 'off', onchange: ({ target }) => change((choices) => (choices.files = target.value.trim() || null)) })));
