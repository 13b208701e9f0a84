// Numbers and times as readers see them. The API keeps full precision.

export const NONE = '–';

export const fixed = (value, decimals = 0) =>
  value?.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }) ?? NONE;

/** Whole if large, and otherwise to three digits. */
export const amount = value =>
  (Math.abs(value) >= 100 ? fixed(value) : value?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? NONE);

export const counted = (count, noun) => `${fixed(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Rounded down, so that 100% means all. */
export const percent = share => `${Math.floor(100 * share + 1e-9)}%`;

export function duration(seconds) {
  const whole = Math.round(seconds), minutes = Math.floor(whole / 60), hours = Math.floor(minutes / 60);
  return seconds === null ? NONE
    : hours >= 48 ? `${fixed(hours / 24)} days`
    : hours > 0 ? `${hours} h ${minutes % 60} min`
    : minutes > 0 ? `${minutes} min ${whole % 60} s`
    : `${Math.max(whole, 1)} s`;
}

export const moment = time => new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** With its commit's hash cut short, as git shows it. */
export const shortVersion = version => version.replace(/(\+\w{7})\w+$/, '$1');

export const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);

export const sentence = text => capitalised(text) + (/[.?!]$/.test(text) ? '' : '.');
