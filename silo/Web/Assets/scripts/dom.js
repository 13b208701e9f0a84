// Builds elements, and brings a page up to date in place. Strings only ever become text, never markup.

const HANDLERS = ['onclick', 'onchange', 'oninput', 'onsubmit', 'onscroll'];

/** `tags.a({ href }, 'text')`. The attributes are optional, and a child may be a node, a string, a list or nothing. */
export const tags = new Proxy({}, { get: (_, tag) => (...parts) => build(tag, parts) });

/** Changes only what differs, so that focus, selection and scrolling outlast a live update. */
export function show(parent, ...children) {
  const present = [...parent.childNodes], wanted = nodesOf(children);
  wanted.forEach((node, index) => (index < present.length ? patch(present[index], node) : parent.append(node)));
  present.slice(wanted.length).forEach(node => node.remove());
}

function build(tag, parts) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(parts[0]?.constructor === Object ? parts.shift() : {})) {
    if (HANDLERS.includes(name)) {
      element[name] = value;
    } else if (!isNothing(value)) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.append(...nodesOf(parts));
  return element;
}

const isNothing = value => value === false || value === null || value === undefined;

// An absent child keeps its place, so that its siblings are still matched with themselves when it appears.
const nodesOf = children =>
  children.flat(Infinity).map(child => (child instanceof Node ? child : new Text(isNothing(child) ? '' : child)));

function patch(present, wanted) {
  if (present === wanted) {
    return;
  }
  if (present instanceof HTMLElement && present.nodeName === wanted.nodeName && present.id === wanted.id) {
    patchElement(present, wanted);
  } else if (!present.isEqualNode(wanted)) {
    present.replaceWith(wanted);
  }
}

function patchElement(present, wanted) {
  const value = statedValueOf(wanted), hasNewValue = value !== statedValueOf(present);
  present.getAttributeNames().filter(name => !wanted.hasAttribute(name)).forEach(name => present.removeAttribute(name));
  wanted.getAttributeNames().filter(name => present.getAttribute(name) !== wanted.getAttribute(name))
    .forEach(name => present.setAttribute(name, wanted.getAttribute(name)));
  HANDLERS.forEach(name => (present[name] = wanted[name]));
  show(present, [...wanted.childNodes]);
  if (hasNewValue && present.matches('select, input') && present.value !== value) {
    present.value = value;
  }
}

// What the page said, as against what the user is just choosing or typing.
const statedValueOf = control =>
  (control.matches('select') ? control.querySelector('[selected]') : control)?.getAttribute('value') ?? '';
