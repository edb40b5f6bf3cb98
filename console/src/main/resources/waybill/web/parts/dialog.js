import { h } from '../core/dom.js';
import { busy, form, submitButton } from './controls.js';

/**
 * Asks before doing something, and resolves when it has closed. A refusal shows in the dialog, which stays open.
 *
 * @param confirm the label of the button that runs `work` with the fields' values
 * @param fields controls; or a function that makes them, given `run(work)` to finish without the button
 */
export function ask({ title, text, fields, confirm, look, work }) {
  return new Promise((resolve) => {
    const refusal = h('p', { class: 'refusal', role: 'alert' });
    const run = (task) =>
      busy(dialog, async () => {
        await task();
        dialog.close();
      }, (words) => (refusal.textContent = words));
    const onclose = () => {
      dialog.remove();
      resolve();
    };
    const dialog = h('dialog', { 'aria-label': title, onclose },
      form({}, (values) => run(() => work(values)),
        h('h2', {}, title),
        text && h('p', { class: 'muted' }, text),
        typeof fields === 'function' ? fields(run) : fields,
        refusal,
        h('div', { class: 'actions' },
          h('button', { type: 'button', class: 'button', onclick: () => dialog.close() }, 'Cancel'),
          confirm && submitButton(confirm, look))));
    document.body.append(dialog);
    dialog.showModal();
  });
}
