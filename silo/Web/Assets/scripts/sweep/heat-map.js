// A table, so that it reads without colour and with a screen reader too.
import { tags } from '../dom.js';
import { NONE, formatFor } from '../format.js';

const { abbr, div, i, span, table, tbody, td, th, thead, tr } = tags;

const SHADES = 8, SHADE_OF_EQUALS = 2;

export const heatScale = (palest, darkest) => div(
  { class: 'row scale' },
  span(palest),
  Array.from({ length: SHADES }, (_, shade) => i({ class: `shade-${shade}` })),
  span(darkest));

/** Darker is better. Where `maximise` is null, neither end is better, and darker is higher. */
export function heatTable(label, grid, maximise, meanings = new Map()) {
  const present = grid.means.flat().filter(mean => mean !== null);
  const lowest = Math.min(...present), highest = Math.max(...present), format = formatFor(present);
  const darkest = maximise === false ? lowest : highest;

  function cell(mean) {
    if (mean === null) {
      return td(NONE);
    }
    const merit = 1 - Math.abs(mean - darkest) / (highest - lowest);
    const shade = highest === lowest ? SHADE_OF_EQUALS : Math.round((SHADES - 1) * merit);
    return td({ class: `shade-${shade} ${mean === darkest && maximise !== null ? 'best' : ''}` }, format(mean));
  }

  const side = (scope, level) => th({ scope }, abbr({ title: meanings.get(level) }, level));
  return div({ class: 'scroll', tabindex: 0 }, table(
    { 'aria-label': label },
    thead(
      tr(td(), th({ scope: 'colgroup', colspan: grid.columns.length, class: 'factor' }, grid.column_factor)),
      tr(th({ scope: 'col', class: 'factor' }, grid.row_factor), grid.columns.map(level => side('col', level)))),
    tbody(grid.rows.map((level, row) => tr(side('row', level), grid.means[row].map(cell))))));
}
