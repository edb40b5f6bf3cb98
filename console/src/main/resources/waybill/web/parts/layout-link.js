import { h } from '../core/dom.js';
import { path } from '../core/navigation.js';
import { can } from '../core/session.js';

/** Leads to the page that makes a format, for a whole file that a step for table files has parked. */
export const layoutLink = ({ id, state, failedStep, headers }) =>
  state === 'parked' && /^(bank|records):/.test(failedStep ?? '') && !headers?.WaybillLayout && can('operator') &&
  h('a', { class: 'button primary', href: path`/messages/${id}/layout` }, 'Set up this layout');
