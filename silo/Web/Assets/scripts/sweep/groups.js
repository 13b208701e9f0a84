// The Results tab: one group in detail, and the heat map of each.
import { query } from '../address.js';
import { path, release, withQuery } from '../api.js';
import { tags } from '../dom.js';
import { NONE, amount, counted, fixed } from '../format.js';
import { choice } from '../parts/filters.js';
import { card } from '../parts/layout.js';
import { layoutCard, runLink } from '../parts/runs.js';
import { list, numberColumn, pager, textColumn } from '../parts/table.js';
import { heatMap, heatScale } from './heat-map.js';
import { noResults } from './no-results.js';

const { a, div, span } = tags;

const LEADERS = 10, HEAT_MAPS = 12, GROUPS_TO_CHOOSE_FROM = 500;

// Beyond these, a heat map or the leaderboard needs more than its usual share of a row.
const MOST_NARROW_RULES = 4, LONGEST_NARROW_NAME = 24;

export async function groupsTab(results) {
  const { group: wanted, offset, maps_offset } = query();
  const [groups, about] = await Promise.all([results.get('/groups', { offset: maps_offset, limit: HEAT_MAPS }), release()]);
  const names =
    groups.items.length === groups.total ? groups : await results.get('/groups', { brief: true, limit: GROUPS_TO_CHOOSE_FROM });
  const isUnread = wanted && results.shareRead < 1 && names.items.filter(({ id }) => id !== wanted).length === names.total;
  if (names.total === 0 || isUnread) {
    return noResults(results);
  }

  const chosen = wanted ?? names.items[0].id, route = path`/groups/${chosen}`;
  const group = groups.items.find(({ id }) => id === chosen) ?? await results.get(route);
  const [leaders, convergence, layout] = await Promise.all([
    results.get(`${route}/leaderboard`, { offset, limit: LEADERS }),
    results.figure(`${route}/convergence.svg`, 440),
    layoutCard(results, 'Best layout so far', group.best_run, 340),
  ]);
  const hasWideMaps = groups.items.some(each => each.heat_map.ma.length > MOST_NARROW_RULES);
  return [
    chooser(names.items, group),
    div(
      { class: 'panels' },
      leaderboard(results, group, leaders),
      card({ title: 'Convergence', note: 'Leaders and last: mean and 95% interval', size: 'wide' }, convergence),
      layout),
    card(
      { title: 'Selection method × move acceptance', note: 'Mean objective', tools: heatScale() },
      div({ class: `gallery ${hasWideMaps ? 'roomy' : ''}` }, groups.items.map(each => heatMap(each, each === group, about))),
      pager('heat maps', groups, HEAT_MAPS, 'maps_offset')),
  ];
}

function chooser(groups, chosen) {
  const choices = new Map([...groups, chosen].map(({ id, name }) => [id, name]));
  return div(
    { class: 'row' },
    choice('Group', 'group', [...choices], chosen.id),
    span({ class: 'muted' }, `${counted(chosen.algorithms, 'algorithm')}, ${counted(chosen.done, 'run')} done`));
}

function leaderboard(results, group, leaders) {
  const runsOf = ({ algorithm }) => withQuery(`${results.root}/runs`, { group: group.id, algorithm });
  const columns = [
    numberColumn('#', row => row.rank),
    textColumn('Algorithm', row => a({ href: runsOf(row) }, row.algorithm), 'wraps'),
    numberColumn('Runs', row => fixed(row.done)),
    numberColumn('Mean', row => amount(row.mean), group.unit),
    numberColumn('Behind', row => (row.rank === 1 ? NONE : `+${amount(row.gap)}`), group.unit),
    numberColumn('SD', row => amount(row.std), group.unit),
    numberColumn('Best run', row => runLink(results, row.best_run, amount(row.best)), group.unit),
  ];
  const size = leaders.items.some(row => row.algorithm.length > LONGEST_NARROW_NAME) ? 'whole' : 'widest';
  return card(
    { title: 'Leaderboard', note: 'By mean objective; lower is better. Findings has the tests.', size },
    list('Leaderboard', columns, leaders.items),
    pager('the leaderboard', leaders, LEADERS));
}
