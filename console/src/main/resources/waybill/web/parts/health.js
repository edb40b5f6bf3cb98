import { h } from '../core/dom.js';
import { capital, count, period, targetName } from '../core/format.js';
import { path } from '../core/navigation.js';
import { callout, link, muted, when } from './layout.js';

const VERDICTS = {
  ok: { tone: 'good', title: 'All is well' },
  attention: { tone: 'warn', title: 'Needs attention' },
  trouble: { tone: 'bad', title: 'Messages are held up' },
};

/** The bus names the sends to a target `to call:shop`, after the node if it is another one. */
const LANE = /(^|, )to (.*)/;

const partName = (part) => part.replace(LANE, (whole, before, target) => before + targetName(target));

const stoppedRoutes = (overview) => overview.routes.filter((route) => route.state === 'stopped');

/** The bus takes a stopped route as intended, but someone who glances at the page should hear of it. */
export const healthOf = (overview) =>
  VERDICTS[overview.status === 'ok' && stoppedRoutes(overview).length > 0 ? 'attention' : overview.status];

/** The verdict with each of its causes, the worst first. */
export function healthReport(overview) {
  const { tone, title } = healthOf(overview);
  const { parked } = overview.counts;
  const routeLink = (route) => link(path`/routes/${route.id}`, route.id);
  const causes = [
    ...[...overview.troubles]
      .sort((one, other) => other.blocking - one.blocking)
      .map((trouble) => [h('strong', {}, capital(partName(trouble.part))), `: ${trouble.cause} `, muted('Began ', when(trouble.since), '.')]),
    overview.troubles.some(({ part }) => LANE.test(part)) && link('/stuck', 'See what is stuck'),
    parked > 0 && [`${count(parked, 'message')} could not be delivered. `, link('/parked', 'See why')],
    ...stoppedRoutes(overview).map((route) => ['The route ', routeLink(route), ' is stopped. Its messages wait.']),
    ...overview.routes
      .filter((route) => route.silent && route.state !== 'stopped')
      .map((route) => ['The route ', routeLink(route), ` is silent. It expects a message every ${period(route.expectEverySeconds)}. `,
        muted(route.lastMessageAt ? ['The last came ', when(route.lastMessageAt), '.'] : 'None has come yet.')]),
  ].filter(Boolean);
  return callout(`${tone} verdict`, title,
    causes.length > 0
      ? h('ul', {}, causes.map((cause) => h('li', {}, cause)))
      : h('p', {}, 'Every route is running, and nothing is parked.'));
}
