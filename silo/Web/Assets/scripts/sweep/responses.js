// The Responses tab: how the results follow each factor, and each pair of factors.
import { query } from '../address.js';
import { path } from '../api.js';
import { tags } from '../dom.js';
import { card } from '../parts/layout.js';
import { empty } from '../parts/messages.js';
import { wantsWork } from '../parts/state.js';
import { pager } from '../parts/table.js';
import { heatScale, heatTable } from './heat-map.js';
import { noResults } from './no-results.js';

const { div, h3 } = tags;

const PANELS = 4, NARROW_CURVE_PX = 400, WIDE_CURVE_PX = 580;

export async function responsesTab(results, definition) {
  const { items } = await results.get('/responses');
  if (items.length === 0) {
    return results.status.done === 0 || results.shareRead < 1 ? noResults(results) : noResponses(results, definition);
  }

  const panels = panelsOf(items);
  const offset = Math.max(0, parseInt(query().offset) || 0);
  const page = { total: panels.length, offset, items: panels.slice(offset, offset + PANELS) };
  const cards = await Promise.all(page.items.map(panel => panelCard(results, panel, panels)));
  return [cards, pager('responses', page, PANELS)];
}

function noResponses({ status }, { response_factors: factors }) {
  if (factors.length === 0) {
    return card({ title: 'Responses' }, empty('Nothing to draw', 'No factor changes the problem. See the results.'));
  }
  const need = `A curve needs finished runs of one algorithm at two levels of ${factors.join(' or ')}.`;
  return card({ title: 'Responses' }, empty(wantsWork(status) ? 'No curve yet' : 'Nothing to draw', need));
}

// Each panel starts with the objective, and the further numbers follow it.
function panelsOf(responses) {
  const panels = [];
  for (const response of responses) {
    if (response.maximise !== null) {
      panels.push([]);
    }
    panels.at(-1).push(response);
  }
  return panels;
}

async function panelCard(results, panel, panels) {
  const { factor, across, setting, note } = panel[0];
  const title = `Response to ${factor}${across === null ? '' : ` and ${across}`}`;
  const isRepeated = panels.some(other => other !== panel && other[0].factor === factor && other[0].across === across);
  const header = { title, note: `On ${setting}. ${note}`, label: isRepeated ? `${title} on ${setting}` : title };
  if (across !== null) {
    header.tools = heatScale(null, 'Darker is better, or else higher');
    return card(header, div({ class: 'maps' }, panel.map(map)));
  }

  // Four figures stand better as two pairs than as three and one.
  const isInPairs = panel.length <= 2 || panel.length === 4;
  const widthPx = isInPairs ? WIDE_CURVE_PX : NARROW_CURVE_PX;
  const curves = await Promise.all(panel.map(response => curve(results, response, widthPx)));
  return card(header, div({ class: `curves ${isInPairs ? 'pairs' : ''}` }, curves));
}

const titleOf = ({ title, maximise }) =>
  h3(title, maximise !== null && tags.span({ class: 'muted' }, ` · ${maximise ? 'higher' : 'lower'} is better`));

async function curve(results, response, widthPx) {
  try {
    return div(titleOf(response), await results.figure(path`/responses/${response.id}.svg`, widthPx));
  } catch (problem) {
    // New results can put another panel in its place between the two requests.
    if (problem.status === 404) {
      return null;
    }
    throw problem;
  }
}

function map(response) {
  const { factor, across, levels, lines, title, maximise } = response;
  const meanAt = (line, level) => line.points.find(point => point.level === level)?.mean ?? null;
  const grid = {
    row_factor: across,
    column_factor: factor,
    rows: lines.map(line => line.label),
    columns: levels,
    means: lines.map(line => levels.map(level => meanAt(line, level))),
  };
  return div({ class: 'heat' }, titleOf(response), heatTable(`${title} by ${across} and ${factor}`, grid, maximise));
}
