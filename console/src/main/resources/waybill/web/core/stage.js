// Shows the view that the address names, and keeps it fresh.
import { ask } from '../parts/dialog.js';
import { empty } from '../parts/layout.js';
import { api, Problem } from './api.js';
import { h, patch } from './dom.js';
import { currentQuery, match, navigate } from './navigation.js';
import { can } from './session.js';

const REFRESH_MILLIS = 2000;
/** A slow query is repeated less often, so that an open page cannot keep the bus busy. */
const REST_PER_WORK = 5;

const main = document.getElementById('view');
let views;
let drawFrame;
let overview;
let scene;
let timer;
let latestRound = 0;
let suspended = true;

export function startStage(allViews, drawShell) {
  views = allViews;
  drawFrame = drawShell;
  suspended = false;
  if (scene) refresh();
  else open();
}

export function suspendStage() {
  suspended = true;
  clearTimeout(timer);
  closeDialogs();
}

/** Loads the view's data again and shows it. */
export const refresh = () => load(true);

/** Shows a change in the view's own state, such as a selection. */
export function redraw() {
  document.title = `${scene.view.title} · Waybill`;
  drawFrame({ views, overview, problem: scene.problem, stale: scene.loaded });
  main.classList.toggle('waiting', !scene.loaded && !scene.problem);
  if (scene.loaded) patch(main, scene.view.render(scene.data, overview));
  else if (scene.problem) patch(main, failure(scene.problem));
  else if (!main.hasChildNodes()) patch(main, h('p', { class: 'loading' }, 'Loading…'));
}

function open() {
  const entry = views.find((candidate) => match(candidate.path));
  const isAnotherPage = scene && scene.path !== location.pathname;
  scene = { path: location.pathname, address: currentAddress(), view: viewOf(entry), loaded: false };
  closeDialogs();
  if (isAnotherPage) {
    main.replaceChildren();
    main.focus({ preventScroll: true });
  }
  redraw();
  refresh();
}

/** Within a page, a new query keeps the controls and their focus, but not what was typed into them. */
function settle() {
  main.querySelectorAll('form').forEach((form) => form.reset());
  scrollTo(0, 0);
  scene.view.shown?.();
}

const closeDialogs = () => document.querySelectorAll('dialog').forEach((dialog) => dialog.close());

function viewOf(entry) {
  if (!entry) return notice('No such page', 'Nothing is at this address.');
  if (entry.role && !can(entry.role)) return notice('Not for your role', `This page needs the role ${entry.role}.`);
  return entry.view(match(entry.path), currentQuery());
}

const notice = (title, text) => ({ title, render: () => empty(title, text, h('a', { href: '/' }, 'Go to the overview')) });

const failure = (problem) =>
  problem.status === 404
    ? notice('Not found', problem.message).render()
    : empty('This page could not be loaded', problem.message, h('a', { href: location.pathname }, 'Try again'));

async function load(forced) {
  clearTimeout(timer);
  if (suspended) return;
  const round = ++latestRound;
  const started = performance.now();
  const due = forced || !scene.loaded || scene.view.live !== false;
  let outcome;
  try {
    const [freshOverview, data] = await Promise.allSettled([api.get('/overview'), due ? scene.view.load?.() : scene.data]);
    overview = valueOf(freshOverview);
    outcome = { data: valueOf(data), loaded: true, problem: null };
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    outcome = { problem };
  }
  if (round !== latestRound || suspended) return;
  const isFirstData = outcome.loaded && !scene.loaded;
  Object.assign(scene, outcome);
  const rest = scene.problem ? 0 : REST_PER_WORK * (performance.now() - started);
  timer = setTimeout(() => document.hidden || load(false), Math.max(REFRESH_MILLIS, due ? rest : 0));
  redraw();
  if (isFirstData) settle();
}

function valueOf(settled) {
  if (settled.status === 'rejected') throw settled.reason;
  return settled.value;
}

const currentAddress = () => location.pathname + location.search;

/** A view marks what would be lost with `data-unsaved`. */
const hasDraft = () => Boolean(main.querySelector('[data-unsaved]'));

/** The Back button cannot be stopped, so the address is put back until the user has answered. */
function confirmLeaving() {
  const wanted = currentAddress();
  history.pushState(null, '', scene.address);
  closeDialogs();
  ask({
    title: 'Leave without saving?',
    text: 'What you have changed on this page is not saved, and will be lost.',
    confirm: 'Leave',
    look: 'danger',
    work: () => {
      main.replaceChildren();
      navigate(wanted);
    },
  });
}

addEventListener('popstate', () => {
  if (suspended) scene = hasDraft() ? scene : null;
  else if (hasDraft()) confirmLeaving();
  else open();
});
addEventListener('beforeunload', (event) => hasDraft() && event.preventDefault());
document.addEventListener('visibilitychange', () => document.hidden || load(false));
