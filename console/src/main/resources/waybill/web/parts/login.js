import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { busy, field, form, submitButton } from './controls.js';
import { brand } from './shell.js';

/** Shows the login form, and resolves to the caller once a login has succeeded. */
export function askForLogin(reason) {
  const page = document.getElementById('login');
  const refusal = h('p', { class: 'refusal', role: 'alert' }, reason);
  return new Promise((resolve) => {
    const logIn = (login, element) =>
      busy(element, async () => {
        const caller = await api.post('/session', login);
        page.replaceChildren();
        page.hidden = true;
        resolve(caller);
      }, (words) => (refusal.textContent = words));
    page.replaceChildren(
      h('main', {},
        brand(),
        form({ class: 'card' }, logIn,
          h('h1', {}, 'Log in'),
          field('User', h('input', { name: 'user', required: true, autocomplete: 'username', autocapitalize: 'none' })),
          field('Password', h('input', { name: 'password', type: 'password', required: true, autocomplete: 'current-password' })),
          refusal,
          submitButton('Log in')),
        h('p', { class: 'muted' },
          'On a new bus, the user is ', h('code', {}, 'admin'), ' and the password is in ', h('code', {}, 'data/admin.password'), '.')));
    document.title = 'Log in · Waybill';
    page.hidden = false;
    page.querySelector('input').focus();
  });
}
