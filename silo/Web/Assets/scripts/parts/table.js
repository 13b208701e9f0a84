import { go, here } from '../address.js';
import { tags } from '../dom.js';
import { fixed, formatFor } from '../format.js';

const { button, div, nav, small, span, table, tbody, td, th, thead, tr } = tags;

export const textColumn = (title, cell, style) => ({ title, cell, style });

export const numberColumn = (title, cell, unit) => ({ title, cell, unit, style: 'number' });

/** For rows that each have a `unit`. If they share it, it stands in the heading, and otherwise beside each number. */
export function objectiveColumn(title, rows, valueOf) {
  const isShared = rows.every(row => row.unit === rows[0].unit);
  const format = formatFor(rows.map(valueOf));
  const cell = row => format(valueOf(row)) + (isShared || valueOf(row) === null ? '' : ` ${row.unit}`);
  return numberColumn(title, cell, isShared && rows[0]?.unit);
}

export const list = (label, columns, rows) => div({ class: 'scroll', tabindex: 0 }, table(
  { class: 'list', 'aria-label': label },
  thead(tr(columns.map(({ title, unit, style }) => th({ scope: 'col', class: style }, title, unit ? small(unit) : null)))),
  tbody(rows.map(row => tr(columns.map(({ cell, style }) => td({ class: style }, cell(row))))))));

/** Steps through a list of the API. `parameter` holds the offset in the page's address. */
export function pager(label, { total, offset, items }, limit, parameter = 'offset') {
  const last = Math.max(0, Math.ceil(total / limit) - 1) * limit;

  // A button that was truly disabled at the end of the list would drop the keyboard's focus.
  const step = (name, to) => button(
    { type: 'button', 'aria-disabled': `${to === offset}`, onclick: () => to === offset || go(here({ [parameter]: to || '' })) },
    name);
  return (total > limit || offset > 0) && nav(
    { class: 'row pager', 'aria-label': `Pages of ${label}` },
    span(`${items.length ? `${fixed(offset + 1)}–${fixed(offset + items.length)}` : 'None'} of ${fixed(total)}`),
    total > 5 * limit && step('First', 0),
    step('Previous', Math.min(last, Math.max(0, offset - limit))),
    step('Next', Math.min(last, offset + limit)),
    total > 5 * limit && step('Last', last));
}
