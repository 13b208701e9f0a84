import { tags } from '../dom.js';

const { a, dd, div, dl, dt, h2, header, nav, p, section, small } = tags;

/**
 * `size` is 'wide', 'widest' or 'whole' for a card that needs more than its share of a row. `label` tells cards of one
 * title apart for a screen reader.
 */
export const card = ({ title, note, tools, size = '', label = title }, ...body) => section(
  { class: `card ${size}`, 'aria-label': label },
  header({ class: 'row apart' }, div(h2(title), note && p(note)), tools && div({ class: 'row' }, tools)),
  body);

export const tiles = (...items) => dl({ class: 'tiles' }, items);

export const tile = (label, value, unit, gauge) => div(dt(label), dd(div({ class: 'row' }, value, unit && small(unit), gauge)));

export const facts = pairs => dl({ class: 'facts' }, pairs.map(([name, value]) => [dt(name), dd(value)]));

/** The pages above this one, as pairs of name and address. */
export const trail = (...steps) =>
  nav({ class: 'trail', 'aria-label': 'Breadcrumb' }, steps.map(([name, href]) => [a({ href }, name), ' / ']));

export const download = (route, label, style) => a({ href: `/api${route}`, download: true, class: style }, label);
