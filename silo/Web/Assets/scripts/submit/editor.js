import { show, tags } from '../dom.js';

const { div, pre, textarea } = tags;

const MOST_NUMBERED_LINES = 20_000;

/** A text box with line numbers, since errors name lines. */
export class Editor {
  #numbers = pre({ 'aria-hidden': 'true' });
  #box;

  constructor(label, onChange, placeholder) {
    this.#box = textarea({
      'aria-label': label,
      placeholder,
      wrap: 'off',
      spellcheck: 'false',
      autocapitalize: 'off',
      oninput: () => {
        this.#number();
        onChange();
      },
      onscroll: () => (this.#numbers.scrollTop = this.#box.scrollTop),
    });
    this.element = div({ class: 'editor' }, this.#numbers, this.#box);
    this.#number();
  }

  get text() {
    return this.#box.value;
  }

  set text(value) {
    this.#box.value = value;
    this.#number();
  }

  /** Puts the caret at the line's start. Selecting the line would let the next key wipe it out. */
  goToLine(line) {
    const start = this.text.split('\n').slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
    this.#box.focus({ preventScroll: true });
    this.#box.setSelectionRange(start, start);
    this.#box.scrollTop = (line - 4) * parseFloat(getComputedStyle(this.#box).lineHeight);
  }

  #number() {
    const length = Math.min(this.text.split('\n').length, MOST_NUMBERED_LINES);
    show(this.#numbers, Array.from({ length }, (_, index) => `${index + 1}`.padStart(3)).join('\n'));
  }
}
