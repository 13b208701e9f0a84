import { Problem } from '../api.js';
import { tags } from '../dom.js';
import { sentence } from '../format.js';

const { a, div, h1, p, section } = tags;

/** Stands in for a page that could not be loaded. */
export function problemPage(problem) {
  if (!(problem instanceof Problem)) {
    reportError(problem);
  }
  const title = problem.status === 404 ? 'Not found' : problem.mayPass ? 'Out of reach' : 'This page cannot be shown';
  const advice = problem.mayPass
    ? p('This page tries again by itself.')
    : a({ href: '/', class: 'button' }, 'Go to the overview');
  const message = div({ class: 'empty', role: 'alert' }, h1(title), p(sentence(problem.message)), advice);
  return { id: 'problem', title, body: section({ class: 'card' }, message) };
}
