import { release } from '../api.js';
import { tags } from '../dom.js';
import { SweepForm } from '../submit/form.js';
import { guide } from '../submit/guide.js';

const { div, h1 } = tags;

// Built once, so that chosen files are still there after a look at another page.
let body;

export async function submitPage() {
  const about = await release();
  body ??= [h1('New sweep'), div({ class: 'panels submit' }, new SweepForm(about).element, guide(about))];
  return { id: 'submit', title: 'New sweep', body };
}
