import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { path } from '../core/navigation.js';
import { can } from '../core/session.js';
import { button, field, toast } from './controls.js';
import { ask } from './dialog.js';
import { muted } from './layout.js';

export const decisionButtons = (question) =>
  can('approver')
    ? [button('Reject', () => decide(question, 'Reject', 'Rejected')), button('Approve', () => decide(question, 'Approve', 'Approved'), 'primary')]
    : muted('For an approver');

const decide = (question, verb, done) =>
  ask({
    title: `${verb} this?`,
    text: question.ask,
    fields: field('Comment', h('input', { name: 'comment', maxlength: 2000, autocomplete: 'off' })),
    confirm: `${verb} it`,
    work: async ({ comment }) => {
      await api.post(path`/approvals/${question.id}/${verb.toLowerCase()}`, { comment });
      toast(`${done}.`);
    },
  });
