import { tags } from '../dom.js';

const { pre, span } = tags;

const BEFORE_STANDARD_ERROR = 'Its standard error ends:';

/** Why a run failed. What a program wrote keeps its lines and its indentation. */
export function reason(text) {
  const start = text.indexOf(BEFORE_STANDARD_ERROR);
  if (start < 0) {
    return span({ class: 'lines' }, text);
  }
  const end = start + BEFORE_STANDARD_ERROR.length;
  return [text.slice(0, end), pre({ class: 'wrapped output', tabindex: 0 }, text.slice(end + 1))];
}
