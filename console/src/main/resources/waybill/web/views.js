import { accountsView } from './views/accounts.js';
import { approvalsView } from './views/approvals.js';
import { auditView } from './views/audit.js';
import { changesView } from './views/changes.js';
import { configEditorView } from './views/config-editor.js';
import { configurationView } from './views/configuration.js';
import { correctionView } from './views/correction.js';
import { logsView } from './views/logs.js';
import { messageView } from './views/message.js';
import { messagesView } from './views/messages.js';
import { newLayoutView } from './views/new-layout.js';
import { overviewView } from './views/overview.js';
import { parkedGroupView } from './views/parked-group.js';
import { parkedView } from './views/parked.js';
import { queueView } from './views/queue.js';
import { queuesView } from './views/queues.js';
import { routeView } from './views/route.js';
import { routesView } from './views/routes.js';
import { stuckMessagesView } from './views/stuck-messages.js';
import { stuckView } from './views/stuck.js';
import { rowsView } from './views/rows.js';

/**
 * Every page. One with a `menu` is in the sidebar, with a `badge` if that counts anything in the overview.
 * One with a `role` is only for users who have it.
 *
 * A view is a function of the path's parameters and the query. It returns:
 * - `title`;
 * - `load()`, optional, which fetches its data;
 * - `render(data, overview)`, which is called again at each refresh and patched into the page;
 * - `shown()`, optional, which is called once it is on the page;
 * - `live: false`, if it is to load only once and after each action.
 */
export const VIEWS = [
  { path: '/', view: overviewView, menu: 'Overview' },
  { path: '/routes', view: routesView, menu: 'Routes' },
  { path: '/routes/:id', view: routeView },
  { path: '/messages', view: messagesView, menu: 'Messages' },
  { path: '/messages/:id', view: messageView },
  { path: '/messages/:id/rows', view: rowsView },
  { path: '/messages/:id/edit', view: correctionView, role: 'operator' },
  { path: '/messages/:id/layout', view: newLayoutView, role: 'operator' },
  { path: '/parked', view: parkedView, menu: 'Parked', badge: (overview) => overview.counts.parked },
  { path: '/parked/:key', view: parkedGroupView },
  { path: '/stuck', view: stuckView, menu: 'Stuck' },
  { path: '/stuck/messages', view: stuckMessagesView },
  { path: '/approvals', view: approvalsView, menu: 'Approvals' },
  { path: '/accounts', view: accountsView, menu: 'Accounts' },
  { path: '/queues', view: queuesView, menu: 'Queues' },
  { path: '/queues/:name', view: queueView },
  { path: '/audit', view: auditView, menu: 'Audit' },
  { path: '/changes', view: changesView, menu: 'Changes' },
  { path: '/configuration', view: configurationView, menu: 'Configuration', role: 'admin' },
  { path: '/configuration/edit', view: configEditorView, role: 'admin' },
  { path: '/logs', view: logsView, menu: 'Logs' },
];
