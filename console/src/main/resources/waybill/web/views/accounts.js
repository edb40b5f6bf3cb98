import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { amount, count } from '../core/format.js';
import { path } from '../core/navigation.js';
import { card, empty, heading, link, muted, panel } from '../parts/layout.js';
import { table, wide } from '../parts/table.js';

const DAY_MILLIS = 86_400_000;
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
const GAP_TONES = { missing: 'warn', overlap: 'plain', unknown: 'plain' };

const day = (date) => DATE.format(new Date(date));

const dayNumber = (date) => new Date(date) / DAY_MILLIS;

const days = ({ first, last }) => (!first || !last ? 'Without dates' : first === last ? day(first) : `${day(first)} to ${day(last)}`);

export function accountsView() {
  return {
    title: 'Accounts',
    live: false,
    load: () => api.get('/accounts'),
    render: ({ configured, accounts }) => [
      heading({ title: 'Accounts', about: accounts.length > 0 && 'The periods that are loaded of each bank account.' }),
      accounts.length > 0 ? accounts.map(accountCard) : panel(nothing(configured)),
    ],
  };
}

const nothing = (configured) =>
  configured
    ? empty('No statements yet', 'Each account appears here with its first statement. Drop a bank’s file on its route.', link('/routes', 'Go to the routes'))
    : empty('This page is not set up yet', [
        'It needs the file ', h('code', {}, 'config/console/accounts.sql'), '. Ask whoever looks after the bus to run ',
        h('code', {}, 'waybill upgrade --apply'), ', which adds it.',
      ]);

function accountCard({ name, currency, latest, periods, gaps }) {
  const money = (value) => [amount(value), currency].filter(Boolean).join(' ');
  const title = [name ?? 'No account named', currency].filter(Boolean).join(' · ');
  const notable = gaps.filter((gap) => gap.kind in GAP_TONES);
  const balance = (value) => (value == null ? muted('not given') : amount(value));
  const columns = [
    { label: 'Period', cell: (period) => link(path`/messages/${period.messageId}`, days(period)) },
    { label: 'Opening', kind: 'number', cell: (period) => balance(period.opening) },
    { label: 'Closing', kind: 'number', cell: (period) => balance(period.closing) },
  ];
  return card(title,
    h('div', { class: 'account-periods' },
      line(periods.filter((period) => period.first && period.last), gaps),
      name == null && h('p', { class: 'muted' }, 'These files may be of several accounts. Put such a file in a subfolder that is named after its account.'),
      notable.length > 0 && h('ul', { class: 'gaps' }, notable.map((gap) => h('li', { class: GAP_TONES[gap.kind] }, gapWords(gap, money)))),
      h('details', {},
        h('summary', {}, count(periods.length, 'period')),
        wide(`Periods of ${title}`, table(columns, periods.toReversed(), (period) => period.messageId)))),
    latest ? h('p', { class: 'balance' }, h('strong', {}, money(latest.closing)), ' ', muted(`on ${day(latest.last)}`)) : name != null && muted('No balance given'));
}

function gapWords({ kind, after, before, closing, opening, difference }, money) {
  const between = `between ${day(after)} and ${day(before)}`;
  if (kind === 'unknown') return `Nothing is loaded ${between}, and no balances tell whether anything is missing.`;
  const change = `the balance goes from ${amount(closing)} to ${amount(opening)}, a difference of ${money(difference)}`;
  return kind === 'missing'
    ? [h('strong', {}, `Something is missing ${between}`), `: ${change}.`]
    : `On ${day(after)} ${change}. The two periods share entries of that day, or something is missing.`;
}

/** For the eye and the mouse. The list below it has the same for a keyboard. */
function line(periods, gaps) {
  if (periods.length === 0) return null;
  const first = periods[0].first;
  const last = periods.map((period) => period.last).sort().at(-1);
  const percent = (length) => `${(100 * length) / (dayNumber(last) + 1 - dayNumber(first))}%`;
  const stretch = (from, to) => ({ left: percent(from - dayNumber(first)), width: percent(Math.max(0, to - from)) });
  return h('div', { class: 'periods', 'aria-hidden': 'true' },
    h('div', { class: 'periods-line' },
      periods.map((period) =>
        h('a', { href: path`/messages/${period.messageId}`, tabindex: -1, title: days(period), style: stretch(dayNumber(period.first), dayNumber(period.last) + 1) })),
      gaps.map((gap) =>
        h('span', { class: gap.kind, title: gap.kind === 'quiet' && 'The balance does not change here', style: stretch(dayNumber(gap.after) + 1, dayNumber(gap.before)) }))),
    h('div', { class: 'periods-days' }, h('span', {}, day(first)), first !== last && h('span', {}, day(last))));
}
