import { query } from '../address.js';
import { tags } from '../dom.js';
import { layoutCard } from '../parts/runs.js';
import { pager } from '../parts/table.js';
import { noResults } from './no-results.js';

const LAYOUTS = 6;

export async function layoutsTab(results) {
  const best = await results.get('/layouts', { offset: query().offset, limit: LAYOUTS });
  const cards = await Promise.all(best.items.map(run => layoutCard(results, `Best on ${run.factors.instance}`, run, 420)));
  return best.total === 0 ? noResults(results) : [tags.div({ class: 'gallery' }, cards), pager('layouts', best, LAYOUTS)];
}
