import { path } from '../api.js';
import { tags } from '../dom.js';
import { fixed, shortVersion } from '../format.js';
import { card, download, facts } from '../parts/layout.js';
import { list, numberColumn, textColumn } from '../parts/table.js';

const { code, div, pre } = tags;

const FILE_COLUMNS = [
  textColumn('File', file => file.path, 'wraps'),
  numberColumn('Size', file => fixed(file.bytes), 'bytes'),
];

export async function definitionTab(results) {
  const definition = await results.get('/definition');
  const columns = [
    textColumn('File', ({ name }) => download(results.root + path`/instances/${name}.json`, `${name}.json`)),
    numberColumn('Sites', instance => fixed(instance.sites)),
    textColumn('Hash', instance => code(instance.hash), 'prose'),
  ];
  const pluginColumns = [
    textColumn('File', plugin => plugin.file_name),
    textColumn('Hash', plugin => code(plugin.hash), 'prose'),
  ];
  return div(
    { class: 'panels' },
    card(
      { title: 'Sweep file', note: definition.file_name, size: 'widest' }, pre({ tabindex: 0 }, definition.text)),
    div(
      { class: 'stack' },
      definition.instances.length > 0 && card({ title: 'Instances' }, list('Instances', columns, definition.instances)),
      definition.files.length > 0 && card({ title: 'Files' }, list('Files', FILE_COLUMNS, definition.files)),
      definition.plugins.length > 0 && card({ title: 'Plug-ins' }, list('Plug-ins', pluginColumns, definition.plugins)),
      card({ title: 'Provenance' }, facts([
        ['Revision', definition.revision],
        ['Release', shortVersion(definition.version)],
        ...(definition.has_layouts ? [['Solver', definition.solver]] : []),
      ]))));
}
