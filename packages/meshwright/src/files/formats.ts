import {
  blueprintLister,
  blueprintPieces,
  blueprintReader,
  blueprintWriter,
  type FormatLister,
  type FormatReader,
  type FormatWriter,
  type PieceFormat,
} from '@meshwright/io';
import { isHighOrder, withTessellation } from './high-order.js';
import { withSurfaces } from './surfaces.js';
import {
  layoutFor,
  PROTOCOL_OF_EXTENSION,
  readableProtocols,
  writableProtocols,
} from './protocols.js';

/** A kind of file. Its code is loaded when it is first used, which keeps start-up quick. */
export interface Format {
  /** How messages name it. */
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** How its files begin, which counts where the extension is not known. */
  readonly signature?: RegExp;
  readonly reader?: () => Promise<FormatReader>;
  readonly writer?: () => Promise<FormatWriter>;
  /** For streams. A format that can be read has one. */
  readonly lister?: () => Promise<FormatLister>;
  /** For streams, if it has files of which each holds only some partitions. */
  readonly pieces?: () => Promise<PieceFormat>;
}

/** Blueprint files are told apart by their content, so this also reads any unknown extension. */
export const blueprint = {
  name: 'Blueprint',
  extensions: ['.root', ...Object.keys(PROTOCOL_OF_EXTENSION)],
  reader: async () => blueprintReader(await readableProtocols()),
  async writer() {
    const write = blueprintWriter(await writableProtocols());
    return (data, path, options) => write(data, path, layoutFor(path, options));
  },
  lister: async () => blueprintLister(await readableProtocols()),
  async pieces() {
    const writerFor = blueprintPieces(await writableProtocols());
    return (path, options, count) => writerFor(path, layoutFor(path, options), count);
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
    writer: async () => withTessellation((await import('@meshwright/io-vtk')).writeLegacyVtk),
  },
  {
    name: 'VTK XML',
    extensions: [...[...'irspu'].flatMap((kind) => [`.vt${kind}`, `.pvt${kind}`]), '.vtm', '.pvd'],
    signature: /<VTKFile\s/,
    reader: async () => (await import('@meshwright/io-vtk')).readVtkXml,
    lister: async () => (await import('@meshwright/io-vtk')).listVtkXml,
    pieces: async () => (await import('@meshwright/io-vtk')).vtkXmlPieces,
    writer: async () => withTessellation((await import('@meshwright/io-vtk')).writeVtkXml),
  },
  { name: 'CSV', extensions: ['.csv'], writer: async () => (await import('./csv.js')).writeCsv },
  {
    name: 'glTF',
    extensions: ['.glb'],
    signature: /^glTF/,
    writer: async () =>
      withSurfaces(withTessellation((await import('@meshwright/io-gltf')).writeGlb, isHighOrder)),
  },
];
