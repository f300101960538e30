import { blueprintFiles, listBlueprintFile, readBlueprintFile } from '@meshwright/io';
import { blueprintPieces } from '@meshwright/io/internal';
import type { Format } from './format.js';
import { isHighOrder, withTessellation } from './high-order.js';
import { withSurfaces } from './surfaces.js';
import {
  layoutFor,
  PROTOCOL_OF_EXTENSION,
  readableProtocols,
  writableProtocols,
} from './protocols.js';

/** Blueprint files are told apart by their content, so this also reads any unknown extension. */
export const blueprint = {
  name: 'Blueprint',
  extensions: ['.root', ...Object.keys(PROTOCOL_OF_EXTENSION)],
  async reader() {
    const protocols = await readableProtocols();
    return (store, path, options) => readBlueprintFile(store, path, protocols, options);
  },
  async writer() {
    const protocols = await writableProtocols();
    return (data, path, options) => blueprintFiles(data, path, protocols, layoutFor(path, options));
  },
  async lister() {
    const protocols = await readableProtocols();
    return (store, path, options) => listBlueprintFile(store, path, protocols, options);
  },
  async pieces() {
    const writerFor = blueprintPieces(await writableProtocols());
    return (path, options, whole) => writerFor(path, layoutFor(path, options), whole);
  },
} satisfies Format;

export const formats: readonly Format[] = [
  blueprint,
  {
    name: 'legacy VTK',
    extensions: ['.vtk'],
    signature: /^\s*#\s*vtk\s+datafile/i,
    reader: async () => (await import('@meshwright/io-vtk')).readLegacyVtk,
    lister: async () => (await import('@meshwright/io-vtk')).listLegacyVtk,
    writer: async () => withTessellation((await import('@meshwright/io-vtk')).legacyVtkFiles),
  },
  {
    name: 'VTK XML',
    extensions: [...[...'irspu'].flatMap((kind) => [`.vt${kind}`, `.pvt${kind}`]), '.vtm', '.pvd'],
    signature: /<VTKFile\s/,
    reader: async () => (await import('@meshwright/io-vtk')).readVtkXml,
    lister: async () => (await import('@meshwright/io-vtk')).listVtkXml,
    pieces: async () => (await import('@meshwright/io-vtk/internal')).vtkXmlPieces,
    writer: async () => withTessellation((await import('@meshwright/io-vtk')).vtkXmlFiles),
  },
  { name: 'CSV', extensions: ['.csv'], writer: async () => (await import('./csv.js')).writeCsv },
  {
    name: 'glTF',
    extensions: ['.glb'],
    signature: /^glTF/,
    writer: async () =>
      withSurfaces(withTessellation((await import('@meshwright/io-gltf')).glbFiles, isHighOrder)),
  },
];
