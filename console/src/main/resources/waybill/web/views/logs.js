import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { can } from '../core/session.js';
import { refresh } from '../core/stage.js';
import { busy, button, field, select, toast } from '../parts/controls.js';
import { ask } from '../parts/dialog.js';
import { heading, panel } from '../parts/layout.js';
import { table } from '../parts/table.js';

const LEVELS = ['off', 'error', 'warn', 'info', 'debug'];
const COLUMNS = [
  { label: 'Logger', cell: ({ logger }) => h('code', {}, logger) },
  { label: 'Level', kind: 'tight number', cell: (entry) => (can('admin') ? levelSwitch(entry) : entry.level) },
];

export const logsView = () => ({
  title: 'Logs',
  load: () => api.get('/log-levels'),
  render: (levels) => [
    heading({
      title: 'Logs',
      about: 'How much the bus writes to its log. A change lasts until the next start.',
      actions: can('admin') && button('Add a logger', addLogger),
    }),
    panel(table(COLUMNS, levels, (entry) => entry.logger)),
  ],
});

async function setLevel({ logger, level }) {
  await api.put('/log-levels', { logger, level });
  toast(`Set ${logger} to ${level}.`);
}

const levelSwitch = ({ logger, level: current }) =>
  h('div', { class: 'tabs', role: 'group', 'aria-label': `Level of ${logger}` },
    LEVELS.map((level) =>
      h('button', {
        type: 'button',
        'aria-pressed': String(level === current),
        onclick: (event) => busy(event.currentTarget, () => setLevel({ logger, level }).then(refresh)),
      }, level)));

const addLogger = () =>
  ask({
    title: 'Add a logger',
    fields: [
      field('Package or class', h('input', { name: 'logger', required: true, placeholder: 'waybill.delivery', autocomplete: 'off' })),
      field('Level', select({ name: 'level' }, LEVELS, 'debug')),
    ],
    confirm: 'Set level',
    work: setLevel,
  });
