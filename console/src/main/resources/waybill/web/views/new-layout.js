import { api, Problem } from '../core/api.js';
import { h } from '../core/dom.js';
import { count } from '../core/format.js';
import { navigate, path } from '../core/navigation.js';
import { redraw } from '../core/stage.js';
import { busy, button, toast } from '../parts/controls.js';
import { grid } from '../parts/grid.js';
import { columnSelect, nameFields, questions, readingOptions, rowChoice } from '../parts/layout-choices.js';
import { figures, forClerks, linesAtFault, remarks, roleName, typedRows } from '../parts/layout-result.js';
import { callout, card, empty, heading, link, padded, panel } from '../parts/layout.js';
import { retryOne } from '../parts/mending.js';

export function newLayoutView({ id }) {
  const address = path`/messages/${id}`;
  const request = { choices: { answers: {}, columns: [], skipRows: [] } };
  let story;
  let preview;
  let refusal;
  let clashes = [];
  let newest = Promise.resolve();
  let waiting = 0;
  let unsaved = false;

  /** Previews follow each other, and one that a later choice has overtaken is left out. */
  function change(edit) {
    edit(request.choices, request);
    clashes = [];
    request.readOthersAnew = false;
    unsaved = true;
    waiting++;
    redraw();
    newest = newest.then(async () => {
      try {
        if (waiting === 1) [preview, refusal] = [await api.post(`${address}/layout/preview`, request), null];
      } catch (problem) {
        if (!(problem instanceof Problem)) throw problem;
        refusal = problem.message;
      } finally {
        waiting--;
      }
      if (location.pathname === `${address}/layout`) redraw();
    });
  }

  async function save() {
    await newest;
    const saved = await api.post(`${address}/layout`, request);
    clashes = saved.clashes;
    if (!saved.format) return toast('Nothing was saved: this layout would change how other files are read.', 'warn');
    if (saved.message.state === 'parked') toast(`Saved the format ${saved.format}, but the file was parked again.`, 'warn');
    else toast(`Saved the format ${saved.format}. The next file like this one loads by itself.`);
    leave();
  }

  function leave() {
    unsaved = false;
    redraw();
    navigate(address);
  }

  async function retry() {
    if ((await retryOne(id)).state !== 'parked') leave();
  }

  /** What still keeps the file from loading; null if nothing does. */
  function obstacle() {
    const { setup, forecast, reading, problem } = preview;
    if (refusal || problem) return refusal ?? forClerks(problem);
    if (setup.lacking.length > 0) return `Choose the column for: ${setup.lacking.map(roleName).join(', ')}.`;
    if (setup.questions.some((question) => question.answer == null)) return 'Answer the question above. Until then, the rows below show a guess.';
    if (forecast.reason) return forClerks(forecast.reason);
    return reading?.rows.length > 0 ? null : 'No row is read. Check the columns and the header.';
  }

  function verdict() {
    const blocked = obstacle();
    const file = preview.forecast?.file;
    const doubts = [file?.rejected > 0 && `with ${file.rejected} rejected`, preview.reading?.balance.agrees === false && 'though the balance differs'].filter(Boolean);
    const tone = blocked || doubts.length > 0 ? 'warn' : 'good';
    const onclick = (event) => (blocked && waiting === 0 ? toast(blocked, 'warn') : busy(event.currentTarget, () => save().then(redraw)));
    return h('div', { class: `callout layout-verdict ${tone}` },
      h('div', { 'aria-live': 'polite' },
        h('h2', {}, blocked ? 'Not ready yet' : [file ? `Ready to load ${count(file.written, 'row')}` : 'Ready to load', ...doubts].join(', ')),
        h('p', {}, blocked ?? (preview.files ? `Files named like ${preview.files} will be read this way.` : 'Every file with this layout will be read this way.'))),
      (preview.forecast?.needsRowChoice || request.rows) && rowChoice(request, change),
      h('button', { type: 'button', class: 'button primary', 'aria-disabled': blocked && 'true', onclick }, 'Save and load'));
  }

  const clashNote = () =>
    clashes.length > 0 &&
    callout('warn', 'Other files would be read differently',
      h('ul', {}, clashes.slice(0, 5).map(({ message, parks }) =>
        h('li', {}, link(path`/messages/${message.id}`, message.name), parks ? ' would be parked.' : ' would give other rows.'))),
      h('p', {}, 'What is loaded stays as it is. If these come from another bank, keep the new format for this bank’s files.'),
      h('div', { class: 'actions' },
        button(`Only for files named like ${preview.filesLike}`, () => change((choices) => (choices.files = preview.filesLike))),
        !clashes.some((clash) => clash.parks) && button('Read such files the new way too', () => {
          request.readOthersAnew = true;
          return save();
        })));

  return {
    title: `Layout of message ${id}`,
    live: false,
    async load() {
      story = await api.get(address);
      if (story.state === 'parked') preview ??= await api.post(`${address}/layout/preview`, request);
    },
    render() {
      if (story.state !== 'parked') return panel(empty('Nothing to set up', `This message is ${story.state}.`, link(address, 'See the message')));
      const { page, setup, known, reading, forecast } = preview;
      const shown = page && { ...page, ...(setup && { header: setup.header, names: setup.names }) };
      const head = (position) => setup && position < setup.roles.length ? columnSelect(setup, position, change) : position + 1;
      return [
        heading({ title: 'Set up this layout', back: [address, story.name], about: 'Say how the file is read, and check the result. Nothing is loaded until you save.' }),
        known && h('div', { class: 'callout plain', 'data-key': 'known' },
          h('p', {}, `The format ${known} is kept for this layout. If it was saved after the file came, a retry is enough.`),
          h('div', { class: 'actions' }, button('Retry', retry))),
        setup?.questions.length > 0 && card('What the file does not say', padded(questions(setup, request.choices, change))),
        h('div', { class: 'stack', 'data-key': 'verdict', 'data-unsaved': unsaved }, verdict(), clashNote()),
        card('The file', [
          padded(readingOptions(preview, request.choices, change)),
          shown && grid(shown, { marks: linesAtFault(forecast), head }),
          page?.next && h('p', { class: 'footnote' }, 'These are the first lines. The figures below are those of the whole file.'),
        ]),
        h('div', { class: `stack layout-result ${waiting > 0 ? 'stale' : ''}` },
          forecast?.file && figures(forecast, reading),
          reading?.rows.length > 0 && card('The rows as they are read', typedRows(reading)),
          forecast && remarks(forecast)),
        card('The format', padded(nameFields(preview, request, change),
          preview.text && h('details', {}, h('summary', {}, 'The file that is saved'), h('pre', { class: 'layout-text' }, h('code', {}, preview.text))))),
      ];
    },
  };
}
