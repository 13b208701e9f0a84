import { tags } from '../dom.js';
import { capitalised } from '../format.js';

const { progress, span } = tags;

// U+FE0E asks for the plain form of a sign that is also an emoji.
const SIGNS = { queued: '○', running: '▶\uFE0E', paused: '❚❚', done: '✓', failed: '▲', cancelled: '✕' };

export const STATES = Object.keys(SIGNS);

export const wantsWork = sweep => sweep.state === 'queued' || sweep.state === 'running';

export const badge = state =>
  span({ class: `state ${state}` }, span({ 'aria-hidden': 'true' }, SIGNS[state]), capitalised(state));

export const bar = (label, share, style) => progress({ value: share || 0, max: 1, class: style, 'aria-label': label });

export const gauge = (label, share, text, style) => span({ class: 'gauge' }, bar(label, share, style), text);
