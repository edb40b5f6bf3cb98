import { count, dateTime, number, sum } from '../core/format.js';
import { dropButton } from '../parts/drop.js';
import { healthReport } from '../parts/health.js';
import { card, heading, tiles } from '../parts/layout.js';
import { nodeTable } from '../parts/node-table.js';
import { beingRead } from '../parts/progress.js';
import { routeTable } from '../parts/route-table.js';
import { keepThroughputInView, loadThroughput, throughputCard } from '../parts/throughput.js';

/** While the record cannot be read, the overview has zeros that are no real counts. */
const hasCounts = ({ troubles }) => troubles.every((trouble) => trouble.part !== 'counts');

export const overviewView = (parameters, query) => ({
  title: 'Overview',
  load: () => loadThroughput(query),
  shown: keepThroughputInView,
  render: (throughput, overview) => [
    heading({ title: 'Overview', about: `Running since ${dateTime(overview.since)}`, actions: dropButton(overview.routes) }),
    healthReport(overview),
    hasCounts(overview) && figures(overview),
    beingRead(overview.backlog),
    hasCounts(overview) && throughputCard(throughput, query),
    hasCounts(overview) && card('Routes', routeTable(overview.routes)),
    overview.nodes.length > 0 && card('Nodes', nodeTable(overview.nodes)),
  ],
});

function figures({ counts, backlog, throughput, stepSeconds }) {
  const lastMinute = sum(throughput.slice(-60 / stepSeconds).map((point) => point.handled));
  return tiles([
    { label: 'Last minute', value: lastMinute, note: 'messages handled', href: '/messages' },
    { label: 'Delivered', value: counts.delivered, note: `of ${number(sum(Object.values(counts)))} on record`, href: '/messages?state=delivered' },
    {
      label: 'Backlog',
      value: backlog.files + backlog.queued + backlog.pending,
      note: `${count(backlog.files, 'file')}, ${number(backlog.queued)} queued, ${number(backlog.pending)} pending`,
      href: '/stuck',
    },
    {
      label: 'Parked',
      value: counts.parked,
      note: counts.parked > 0 ? 'to retry or discard' : 'nothing to mend',
      href: '/parked',
      tone: counts.parked > 0 ? 'warn' : '',
    },
  ]);
}
