// What a new format makes of its file.
import { h } from '../core/dom.js';
import { amount, capital, number } from '../core/format.js';
import { card, padded } from './layout.js';
import { table } from './table.js';

const ROLES = { '': 'Not read', ':amount': 'Amount', ':in': 'Money in', ':out': 'Money out', ':marks': 'In or out mark', ':debt': 'Balance owed' };
const NUMBERS = ['AMOUNT', 'DECIMAL'];

const words = (name) => name.replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (letter) => ` ${letter.toLowerCase()}`).replaceAll('_', ' ');

export const roleName = (role) => ROLES[role] ?? capital(words(role));

/** A reason without its sentences for the command line, or for a file that has been loaded. */
export const forClerks = (reason) =>
  capital(reason.split(/(?<=[.?]) (?=\p{Lu})/u).filter((sentence) => !/ --[a-z]|waybill |^Retry this row/.test(sentence)).join(' ') || reason);

export const linesAtFault = (forecast) =>
  new Map(
    [forecast?.reason, ...(forecast?.rejected ?? [])]
      .map((reason) => reason?.match(/^line (\d+)[^:]*: (.*)/s))
      .filter(Boolean)
      .map(([, line, cause]) => [Number(line), { tone: 'warn', note: forClerks(`Rejected: ${cause}`) }]));

const tile = (label, value, note, tone = '') =>
  h('div', { class: `tile ${tone}`, 'data-key': label },
    h('span', { class: 'tile-label' }, label), h('strong', {}, value), note && h('span', { class: 'tile-note' }, note));

export function figures({ file, needsRowChoice }, reading) {
  const balance = reading?.balance;
  return h('div', { class: 'tiles layout-figures', role: 'group', 'aria-label': 'Figures' },
    tile('Rows to load', number(file.written), `of ${number(file.read)}${file.filtered > 0 ? `; ${number(file.filtered)} left out` : ''}`),
    tile('Rejected', number(file.rejected), file.rejected > 0 && 'Each is parked by itself', file.rejected > 0 ? 'warn' : ''),
    tile('Loaded before', needsRowChoice ? 'Undecided' : number(file.repeated), file.repeated > 0 && 'These are skipped'),
    Object.entries(file.sums).map(([name, total]) => tile(`Sum of ${words(name)}`, amount(total))),
    balance && tile('Balance', { true: 'Adds up', false: 'Differs', null: 'No check' }[balance.agrees], capital(balance.text), `wide ${balance.agrees === false ? 'warn' : ''}`));
}

export function typedRows({ columns, rows }) {
  const filled = columns
    .map(({ name, type }, index) => ({
      label: roleName(name),
      kind: NUMBERS.includes(type) && 'number',
      cell: ({ cells }) => (NUMBERS.includes(type) && cells[index] ? amount(cells[index]) : cells[index]),
    }))
    .filter((column, index) => rows.some(({ cells }) => cells[index]));
  return h('div', { class: 'grid', role: 'group', 'aria-label': 'The first rows', tabindex: 0 },
    table([{ label: 'Line', kind: 'number', cell: (row) => row.line }, ...filled], rows, (row) => row.line));
}

const list = (sentences) => padded(h('ul', {}, sentences.map((sentence) => h('li', {}, forClerks(sentence)))));

export const remarks = ({ rejected, notes }) => [
  rejected.length > 0 && card('Rejected rows', list(rejected)),
  notes.length > 0 && card('What was noticed', list(notes)),
];
