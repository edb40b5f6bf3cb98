// What surrounds every view: the menu, the search box, the health at a glance, and who is logged in.
import { api } from '../core/api.js';
import { h, patch } from '../core/dom.js';
import { number } from '../core/format.js';
import { navigate, withQuery } from '../core/navigation.js';
import { can, session } from '../core/session.js';
import { busy, form } from './controls.js';
import { healthOf } from './health.js';

const UNREACHABLE = { tone: 'bad', title: 'No connection' };

export const brand = () => h('a', { class: 'brand', href: '/' }, h('img', { src: '/assets/logo.svg', alt: '' }), 'Waybill');

/** @param stale whether the view still shows what it had before the problem */
export function drawShell({ views, overview, problem, stale }) {
  const health = problem?.status === 0 ? UNREACHABLE : overview && healthOf(overview);
  patch(document.getElementById('sidebar'), [brand(), menu(views, overview), account()]);
  patch(document.getElementById('topbar'), [
    searchBox(),
    health && h('a', { class: `badge ${health.tone}`, href: '/' }, health.title),
  ]);
  patch(document.getElementById('notice'),
    problem && stale && h('p', {}, h('strong', {}, problem.message), ' This page may be out of date. It keeps trying.'));
}

export function enableSearchKey() {
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.ctrlKey || event.metaKey || event.target.matches('input, textarea, select')) return;
    event.preventDefault();
    document.querySelector('#topbar input')?.focus();
  });
}

function menu(views, overview) {
  const section = `/${location.pathname.split('/')[1]}`;
  return h('nav', { 'aria-label': 'Main' },
    views
      .filter((entry) => entry.menu && can(entry.role ?? 'viewer'))
      .map((entry) => {
        const waiting = overview && entry.badge?.(overview);
        return h('a', { href: entry.path, 'aria-current': entry.path === section && 'page' },
          entry.menu,
          waiting > 0 && h('span', { class: 'counter warn' }, number(waiting)));
      }));
}

function searchBox() {
  const search = (values, element) => {
    element.reset();
    navigate(withQuery('/messages', { search: values.search.trim() }));
  };
  return form({ role: 'search' }, search,
    h('input', { type: 'search', name: 'search', 'aria-label': 'Find a message', placeholder: 'Find an order, a file or a reason', autocomplete: 'off' }),
    h('kbd', { 'aria-hidden': 'true' }, '/'));
}

function account() {
  const logOut = (event) =>
    busy(event.currentTarget, async () => {
      await api.delete('/session');
      // A new document keeps nothing of what this user saw.
      location.assign('/');
    });
  return h('div', { class: 'account' },
    h('span', {}, h('strong', {}, session.user), h('small', {}, session.role)),
    h('button', { type: 'button', class: 'button quiet', onclick: logOut }, 'Log out'));
}
