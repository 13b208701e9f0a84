// A table, so that it reads without colour and with a screen reader too.
import { here } from '../address.js';
import { tags } from '../dom.js';
import { NONE, amount } from '../format.js';

const { a, abbr, div, h3, i, small, span, table, tbody, td, th, thead, tr } = tags;

const SHADES = 8, SHADE_OF_EQUALS = 2;

export const heatScale = () => div(
  { class: 'row scale' },
  span('Worst in its map'),
  Array.from({ length: SHADES }, (_, shade) => i({ class: `shade-${shade}` })),
  span('Best'));

export function heatMap(group, isChosen, about) {
  const { sm, ma, means } = group.heat_map, present = means.flat().filter(mean => mean !== null);
  const best = Math.min(...present), worst = Math.max(...present);
  const shadeOf = mean => (best === worst ? SHADE_OF_EQUALS : Math.round((SHADES - 1) * (worst - mean) / (worst - best)));
  const cell = mean =>
    (mean === null ? td(NONE) : td({ class: `shade-${shadeOf(mean)} ${mean === best ? 'best' : ''}` }, amount(mean)));
  const side = (scope, name, meanings) => th({ scope }, abbr({ title: meanings[name] }, name));
  return div(
    { class: `heat ${isChosen ? 'chosen' : ''}` },
    h3(a({ href: here({ group: group.id, offset: '' }), onclick: () => scrollTo(0, 0) }, group.name)),
    div({ class: 'scroll' }, table(
      { 'aria-label': `Heat map of ${group.name}` },
      thead(tr(td(small(group.unit)), ma.map(rule => side('col', rule, about.acceptance_rules)))),
      tbody(sm.map((method, row) => tr(side('row', method, about.selection_methods), means[row].map(cell)))))));
}
