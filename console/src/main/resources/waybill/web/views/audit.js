import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { capital, count, number, sum } from '../core/format.js';
import { here, navigate, path } from '../core/navigation.js';
import { form, submitButton } from '../parts/controls.js';
import { callout, card, empty, heading, link, muted, padded, panel, tiles } from '../parts/layout.js';
import { dayOf, inOwnZone, periodFields } from '../parts/period.js';
import { table } from '../parts/table.js';
import { targetTable } from '../parts/totals.js';

const FINDINGS = [
  { label: 'Message', cell: ({ messageId, name }) => (messageId == null ? muted('none') : link(path`/messages/${messageId}`, name ?? `message ${messageId}`)) },
  { label: 'Difference', cell: (finding) => finding.problem },
];

/** A longer record takes more than a moment, and is audited only when that is asked for. */
const AUDITED_AT_ONCE = 1000;

const onRecord = (overview) => sum(Object.values(overview.counts));

export const auditView = (parameters, { from, to, asked }) => ({
  title: 'Audit',
  // It reads the whole record.
  live: false,
  async load() {
    const isDue = asked || from || to || onRecord(await api.get('/overview')) <= AUDITED_AT_ONCE;
    return isDue ? api.get('/audit', inOwnZone({ from, to })) : null;
  },
  render: (report, overview) => [
    heading({ title: 'Audit', about: 'Do the targets hold what the record says that they were given?' }),
    form({ class: 'filters' }, (period) => navigate(here({ ...period, asked: true })),
      periodFields({ from, to }),
      submitButton('Run the audit', '')),
    report ? results(report) : panel(
      empty('Choose what to audit',
        `There are ${count(onRecord(overview), 'message')} on record. Give a period, or run the audit without one to check them all, which takes longer.`,
        link(here({ from: dayOf(Date.now()) }), 'Audit today'))),
  ],
});

function results(report) {
  const targets = targetTable(report);
  return [
    verdict(report),
    report.findings.length > 0 && card('Differences', table(FINDINGS, report.findings, (finding) => finding.messageId)),
    report.received > 0 && tiles([
      { label: 'Received', value: report.received },
      ...Object.entries(report.states).filter(([, value]) => value > 0).map(([state, value]) => ({ label: capital(state), value })),
    ]),
    sentences('Compared', report.compared),
    sentences('Not compared', report.notCompared),
    targets && card('On record', targets),
  ];
}

const sentences = (title, list) => list.length > 0 && card(title, padded(h('ul', {}, list.map((text) => h('li', {}, text)))));

function verdict({ agrees, received, findingCount, findings }) {
  if (agrees) {
    return callout('good verdict', 'The audit agrees',
      h('p', {}, received > 0
        ? 'Each message is in one state, nothing is stuck, and what was compared is as on record.'
        : 'No message came in this period, so there was little to compare.'));
  }
  return callout('bad verdict', `The audit found ${count(findingCount, 'difference')}`,
    h('p', {}, findingCount > findings.length ? `The first ${number(findings.length)} are below.` : 'Each is listed below.'));
}
