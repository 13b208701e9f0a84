import { go, refresh } from '../address.js';
import { path, post, remove } from '../api.js';
import { tags } from '../dom.js';
import { NONE, amount, counted, duration, fixed, moment, percent, sentence } from '../format.js';
import { tile, tiles } from '../parts/layout.js';
import { ask } from '../parts/messages.js';
import { badge, bar, wantsWork } from '../parts/state.js';

const { button, div, h1, span } = tags;

export const heading = (status, maySteer) => div(
  { class: 'row apart' },
  div(
    { class: 'row' },
    h1(status.name),
    span({ role: 'status', 'aria-label': 'State' }, badge(status.state)),
    span({ class: 'muted' }, `Submitted ${moment(status.submitted_at)}`, status.submitted_by && ` by ${status.submitted_by}`)),
  maySteer && div({ class: 'row' }, actions(status), button({ class: 'danger', onclick: () => confirmDelete(status) }, 'Delete')));

export function progressTiles(status) {
  const isRunning = status.state === 'running';
  return tiles(
    tile('Progress', percent(status.progress), 'of the work', bar('Progress', status.progress, status.state)),
    tile('Runs done', fixed(status.done), `of ${status.runs_are_estimated ? 'about ' : ''}${fixed(status.runs)}`
      + (status.reused > 0 ? `, ${fixed(status.reused)} from other sweeps` : '')),
    tile('Runs failed', fixed(status.failed)),
    wantsWork(status)
      ? [
        tile('Rate', isRunning ? amount(status.runs_per_second) : NONE, isRunning && 'runs/s'),
        tile('Time left', isRunning ? duration(status.seconds_left) : NONE),
      ]
      : tile(status.state === 'paused' ? 'Paused' : 'Ended', span({ class: 'moment' }, moment(status.changed_at))));
}

function actions(status) {
  const action = (label, verb, style) => button({ class: style, onclick: () => steer(status.name, verb) }, label);
  const cancel = button({ class: 'danger', onclick: () => confirmCancel(status.name) }, 'Cancel');
  return wantsWork(status) ? [action('Pause', 'pause'), cancel]
    : status.state === 'paused' ? [action('Resume', 'resume', 'primary'), cancel]
    : status.state !== 'done' && action('Make the missing runs', 'retry');
}

async function confirmCancel(name) {
  const text = 'Its runs stop. Those that are done stay, and you can make the missing ones later.';
  if (await ask({ title: `Cancel ${name}?`, text, no: 'Keep it', yes: 'Cancel the sweep' })) {
    await steer(name, 'cancel');
  }
}

async function confirmDelete({ name, done }) {
  const text = `It stops, and its ${counted(done, 'finished run')} and its definition are removed for good.`;
  if (await ask({ title: `Delete ${name}?`, text, no: 'Keep it', yes: 'Delete the sweep' })) {
    await remove(path`/sweeps/${name}`).then(() => go('/'), problem => explain('delete', name, problem));
  }
}

const explain = (verb, name, problem) => ask({ title: `Could not ${verb} ${name}`, text: sentence(problem.message), no: 'Close' });

async function steer(name, verb) {
  await post(path`/sweeps/${name}/${verb}`).catch(problem => explain(verb, name, problem));
  refresh();
}
