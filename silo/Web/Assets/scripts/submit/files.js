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

/** Windows tools often save UTF-16 or Windows-1252. */
export async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.slice(0, 2).join()] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
