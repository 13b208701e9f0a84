import { tags } from '../dom.js';
import { card, facts } from '../parts/layout.js';

const { aside, code, h3 } = tags;

export const EXAMPLE = `name: first-sweep
repeats: 10
factors:
  instance: borssele-1
  model: [M1, M2]
  sm: [SR, SS, BC3]
  ma: [IE, GD, SA]
  iterations: 5000
`;

const levels = (factor, title, meanings) =>
  [h3(`${title} `, code(factor)), facts(Object.entries(meanings).map(([level, meaning]) => [code(level), meaning]))];

export const guide = about => aside(card(
  { title: 'Factors', note: 'Each takes one value or a list. Every combination is run.' },
  levels('model', 'Model', about.models),
  levels('sm', 'Selection method', about.selection_methods),
  levels('ma', 'Move acceptance', about.acceptance_rules)));
