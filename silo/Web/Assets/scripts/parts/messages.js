import { tags } from '../dom.js';

const { button, dialog, div, form, h2, p, strong } = tags;

/** `kind` is 'info', 'warning' or 'error'. */
export const notice = (kind, ...content) => div({ class: `notice ${kind}` }, content);

export const empty = (title, explanation, action) => div({ class: 'empty' }, strong(title), p(explanation), action);

/** Resolves to whether the user chose `yes`. Escape and the first, focused, button say no. */
export function ask({ title, text, no, yes }) {
  const box = dialog(
    { 'aria-label': title },
    form(
      { method: 'dialog', class: 'stack' },
      h2(title),
      p(text),
      div({ class: 'row' }, button({ autofocus: true }, no), yes && button({ value: 'yes', class: 'danger' }, yes))));
  document.body.append(box);
  box.showModal();
  return new Promise(resolve => box.addEventListener('close', () => {
    box.remove();
    resolve(box.returnValue === 'yes');
  }));
}
