const UNITS = [['d', 86400], ['h', 3600], ['min', 60], ['s', 1]];
const DATE_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export const number = (value) => value.toLocaleString('en');

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const dateTime = (instant) => DATE_TIME.format(new Date(instant));

/** Groups the digits of a decimal without rounding it. What is no number stays as it is. */
export const amount = (value) =>
  String(value).replace(/^(-?)(\d+)(?=(\.\d+)?$)/, (all, sign, whole) => sign + BigInt(whole).toLocaleString('en'));

export const targetName = (target) => target.replace(/^(queue|folder):/, '$1 ').replace(/^call:/, 'partner ');

export function duration(seconds) {
  const [unit, length] = UNITS.find((candidate) => seconds >= candidate[1]) ?? UNITS.at(-1);
  return `${Math.floor(seconds / length)} ${unit}`;
}

/** As `duration`, with nothing rounded off: 90 min, not 1 h. */
export function period(seconds) {
  const [unit, length] = UNITS.find((candidate) => seconds >= candidate[1] && seconds % candidate[1] === 0) ?? UNITS.at(-1);
  return `${seconds / length} ${unit}`;
}

export function ago(instant) {
  const seconds = (Date.now() - new Date(instant)) / 1000;
  return seconds < 60 ? 'just now' : `${duration(seconds)} ago`;
}

export function size(bytes) {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return power === 0 ? count(bytes, 'byte') : `${(bytes / 1024 ** power).toFixed(1)} ${['KB', 'MB', 'GB'][power - 1]}`;
}

/** Such as "3 delivered, 1 parked". */
export const states = (counts) =>
  Object.entries(counts)
    .filter(([, messages]) => messages > 0)
    .map(([state, messages]) => `${number(messages)} ${state}`)
    .join(', ');
