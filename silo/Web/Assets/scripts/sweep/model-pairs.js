import { tags } from '../dom.js';
import { NONE, fixed } from '../format.js';
import { card } from '../parts/layout.js';
import { list, numberColumn, textColumn } from '../parts/table.js';

const TITLE = 'Simultaneous against sequential', MOST_PAIRS = 200;

const signed = percent => `${percent < 0 ? '−' : '+'}${fixed(Math.abs(percent), 3)}`;

const betterOf = pair => ({
  simultaneous_better: tags.strong(pair.simultaneous),
  sequential_better: tags.strong(pair.sequential),
  too_few_repeats: 'too few repeats',
})[pair.verdict] ?? 'neither';

const COLUMNS = [
  textColumn('Problem', pair => pair.problem, 'wraps'),
  textColumn('Algorithm', pair => pair.algorithm, 'wraps'),
  numberColumn('Iterations', pair => fixed(pair.iterations)),
  textColumn('Models', pair => `${pair.simultaneous} against ${pair.sequential}`),
  numberColumn('Shift', pair => signed(pair.shift_percent), '%'),
  numberColumn('95% interval', ({ shift_percent_interval: ends }) =>
    (ends ? `${signed(ends.low)} to ${signed(ends.high)}` : NONE), '%'),
  numberColumn('A12', pair => fixed(pair.a12, 2)),
  numberColumn('Holm p', pair => (pair.p_holm < 0.001 ? '<0.001' : fixed(pair.p_holm, 3))),
  textColumn('Better', betterOf),
];

export function modelPairs(pairs) {
  const cut = pairs.length > MOST_PAIRS ? ` These are the first ${MOST_PAIRS} of ${fixed(pairs.length)} pairs.` : '';
  return card(
    { title: TITLE, note: `A negative shift favours the simultaneous model. The report has the figures.${cut}` },
    list(TITLE, COLUMNS, pairs.slice(0, MOST_PAIRS)));
}
