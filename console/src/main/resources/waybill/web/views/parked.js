import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, number, sum } from '../core/format.js';
import { path } from '../core/navigation.js';
import { empty, heading, link, panel, when } from '../parts/layout.js';
import { groupActions } from '../parts/mending.js';

export const parkedView = () => ({
  title: 'Parked',
  load: () => api.get('/parked'),
  render: (groups) => [
    heading({
      title: 'Parked',
      about: groups.length > 0 && `${count(sum(groups.map((group) => group.count)), 'message')} with ${count(groups.length, 'cause')}. Mend a cause, then retry its messages.`,
    }),
    panel(groups.length > 0
      ? h('ul', { class: 'groups' }, groups.map(groupRow))
      : empty('Nothing is parked', 'A message that cannot be delivered waits here with its reason.', link('/messages?state=discarded', 'See discarded messages'))),
  ],
});

const groupRow = (group) =>
  h('li', { 'data-key': group.key },
    h('span', { class: 'counter warn' }, number(group.count)),
    h('div', {},
      h('a', { class: 'name', href: path`/parked/${group.key}` }, group.cause || 'No reason was given'),
      h('p', { class: 'excerpt' }, `Route ${group.route} · newest `, when(group.newest)),
      h('p', { class: 'excerpt example' }, group.example)),
    h('div', { class: 'actions' }, groupActions(group)));
