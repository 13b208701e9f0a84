import { get, path, withQuery } from '../api.js';
import { show, tags } from '../dom.js';
import { amount, fixed } from '../format.js';
import { card, download, facts, tile, tiles, trail } from '../parts/layout.js';
import { notice } from '../parts/messages.js';
import { hasPower, nameOfRun } from '../parts/runs.js';
import { badge, gauge } from '../parts/state.js';
import { list, numberColumn, textColumn } from '../parts/table.js';
import { Results } from '../results.js';

const { button, div, h1, pre, span, strong } = tags;

const EUR_PER_MILLION = 1e6;

export async function runPage(sweep, id) {
  const results = new Results(await get(path`/sweeps/${sweep}`)), route = path`/runs/${id}`;
  const run = await get(results.root + route), isDone = run.status === 'done';
  const groupAddress = isDone ? withQuery(results.root, { group: run.group }) : `${results.root}/failures`;
  const body = [
    div(
      trail(['Overview', '/'], [sweep, results.root], [isDone ? run.group_name : 'Failures', groupAddress]),
      div({ class: 'row' }, h1(nameOfRun(run)), badge(run.status))),
    isDone ? costs(run) : notice('error', strong('This run failed. '), run.error),
    reproduction(results, run),
    isDone && await figures(results, route),
    div({ class: 'panels' }, isDone && heuristics(run), identity(run)),
  ];
  return { id: `run-${id}`, title: `${nameOfRun(run)} · ${sweep}`, body };
}

const costs = ({ measure, unit, objective, initial_objective, best }) => tiles(
  tile(measure, amount(objective), unit),
  tile('Below its start', `${fixed(100 * (1 - objective / initial_objective), 2)}%`),
  tile('Turbines', fixed(best.turbines)),
  hasPower({ best }) && [
    tile('Net power', fixed(best.net_power_mw, 2), 'MW'),
    tile('Turbine cost', amount(best.turbine_cost_eur / EUR_PER_MILLION), 'million EUR'),
    tile('Cable cost', amount(best.cable_cost_eur / EUR_PER_MILLION), 'million EUR'),
  ]);

function reproduction({ root }, { command, instance_file: file }) {
  // Each option stays in one piece, since a browser would break a line after its hyphens.
  const options = command.split(/ (?=--)/).map((option, index) => [index > 0 && ' ', span(option)]);
  const text = pre({ class: 'wrapped command' }, options);
  async function copy({ target }) {
    // Browsers offer the clipboard only on localhost and over HTTPS.
    getSelection().selectAllChildren(text);
    show(target, await navigator.clipboard?.writeText(command).then(() => 'Copied', () => null) ?? 'Press Ctrl-C');
  }
  return card(
    {
      title: 'Reproduce',
      note: file
        ? ['Save ', download(root + path`/instances/${file}`, file), ' first. Beside it, this command repeats the run exactly.']
        : 'This command repeats the run exactly.',
      tools: button({ onclick: copy, 'aria-live': 'polite' }, 'Copy'),
    },
    text);
}

async function figures(results, route) {
  const [layout, trace] =
    await Promise.all([results.figure(`${route}/layout.svg`, 400), results.figure(`${route}/trace.svg`, 720)]);
  return div(
    { class: 'panels' },
    card({ title: 'Trace', note: 'The objective over the iterations', size: 'widest' }, trace),
    card({ title: 'Layout', tools: download(`${results.root}${route}/layout.json`, 'Download as JSON') }, layout));
}

function heuristics({ heuristics: uses, unit }) {
  const shareColumn = (title, key) => {
    const most = Math.max(...uses.map(use => use[key]));
    return textColumn(title, use => gauge(title, use[key] / most, fixed(use[key]), use.moves_turbines && 'turbines'));
  };
  const columns = [
    textColumn('Heuristic', use => [strong(use.name), ' ', span({ class: 'muted' }, use.description)], 'wraps'),
    textColumn('Moves', use => (use.moves_turbines ? 'turbines' : 'cables')),
    shareColumn('Tries', 'tries'),
    shareColumn('Improvements', 'improvements'),
    numberColumn('Gain', use => amount(use.gain), unit),
  ];
  return card(
    { title: 'Heuristic use', note: 'An improvement is a try that lowered the best objective.', size: 'widest' },
    list('Heuristic use', columns, uses));
}

const identity = run => card({ title: 'Details' }, facts([
  ['stage', run.stage],
  ...Object.entries(run.factors).filter(([, level]) => level !== ''),
  ['repeat', run.repeat],
  ['seed', run.seed],
  ['solver time', `${amount(run.seconds)} s`],
  ['silo', run.silo],
  ['id', run.id],
]));
