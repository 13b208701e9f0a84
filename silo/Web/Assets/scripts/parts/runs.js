import { path } from '../api.js';
import { tags } from '../dom.js';
import { amount, counted } from '../format.js';
import { card } from './layout.js';
import { OBJECTIVE_UNIT } from './table.js';

const { a, p } = tags;

export const runLink = (results, id, text) => a({ href: results.root + path`/runs/${id}` }, text);

export const nameOfRun = run => `${run.algorithm}, repeat ${run.repeat}`;

export async function layoutCard(results, title, run, widthPx) {
  return card(
    { title, note: `${amount(run.objective)} ${OBJECTIVE_UNIT} with ${counted(run.best.turbines, 'turbine')}` },
    await results.figure(path`/runs/${run.id}/layout.svg`, widthPx),
    p({ class: 'muted' }, 'Found by ', runLink(results, run.id, nameOfRun(run)), ` in ${run.group_name}`));
}
