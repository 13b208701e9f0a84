// All that a page shows follows from its address, so every view can be bookmarked and Back always works.
import { withQuery } from './api.js';

export const query = () => Object.fromEntries(new URLSearchParams(location.search));

/** This page with some parameters changed. An empty value removes one. */
export const here = changes => withQuery(location.pathname, { ...query(), ...changes });

export function go(address, { replace = false } = {}) {
  history[replace ? 'replaceState' : 'pushState'](null, '', address);
  refresh();
}

export const refresh = () => dispatchEvent(new Event('refresh'));
