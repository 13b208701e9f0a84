import { tags } from '../dom.js';

const { button, input } = tags;

/** A file chooser that looks like any other button, and takes the same file twice. */
export function fileButton(text, label, onChosen, { multiple = false } = {}) {
  const chooser = input({
    type: 'file',
    hidden: true,
    multiple,
    'aria-label': label,
    onchange: () => {
      const files = [...chooser.files];
      chooser.value = '';
      onChosen(files);
    },
  });
  return [button({ type: 'button', onclick: () => chooser.click() }, text), chooser];
}

/** The text to show. Windows tools often save UTF-16, with or without its mark, or Windows-1252. */
export async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer()), [first, second] = bytes;
  const encoding = first === 255 || second === 0 ? 'utf-16le' : first === 254 || first === 0 ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
