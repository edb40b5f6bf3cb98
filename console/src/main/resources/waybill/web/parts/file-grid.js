// A table file on its message's page, with the rejected rows marked.
import { api, Problem } from '../core/api.js';
import { path, withQuery } from '../core/navigation.js';
import { grid } from './grid.js';
import { card, link, toneOf } from './layout.js';
import { pager } from './table.js';

const LINES = 50;

/** Null for a message that is no table file. */
export async function loadGrid(story, from) {
  if (!story.file && !/^(bank|records):/.test(story.failedStep ?? '')) return null;
  try {
    const page = await api.get(path`/messages/${story.id}/grid`, { from, limit: LINES });
    if (page.lines.length === 0) return null;
    const range = { from: page.lines[0].line, to: page.lines.at(-1).line };
    return { page, rejected: story.file?.rejected > 0 ? await api.get(path`/messages/${story.id}/rejected`, range) : [] };
  } catch (problem) {
    // It is XML, JSON or in a bank's standard format, or its bytes are gone.
    if (problem instanceof Problem && [400, 404].includes(problem.status)) return null;
    throw problem;
  }
}

export function gridCard(story, { page, rejected }) {
  const marks = new Map(
    rejected.map(({ line, message }) => [
      line,
      {
        tone: toneOf(message.state),
        note: [link(path`/messages/${message.id}`, message.state === 'parked' ? 'Rejected' : `Rejected, and then ${message.state}`), message.state === 'parked' && `: ${message.reason.replace(/^line \d+: /, '')}`],
      },
    ]));
  const elsewhere = story.file?.rejected > rejected.length && link(withQuery('/messages', { parent: story.id }), 'Other pages have rejected rows too');
  return card('The file', [grid(page, { marks }), pager(page.next, 'from')], elsewhere);
}
