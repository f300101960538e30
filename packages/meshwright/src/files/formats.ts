import type { FormatReader, FormatWriter, Protocol } from '@meshwright/io';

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
}

/** These packages are small. Each loads its parser only when a file needs it. */
const protocols = {
  hdf5: async () => (await import('@meshwright/io-hdf5')).hdf5Protocol,
  json: async () => (await import('@meshwright/io-json')).jsonProtocol,
  yaml: async () => (await import('@meshwright/io-yaml')).yamlProtocol,
};

function allProtocols(): Promise<Protocol[]> {
  return Promise.all(Object.values(protocols).map((load) => load()));
}

/** Blueprint files are told apart by their content, so this also reads any unknown extension. */
export const blueprint = {
  name: 'Blueprint',
  extensions: ['.root'],
  reader: async () => (await import('@meshwright/io')).blueprintReader(await allProtocols()),
  writer: async () => (await import('@meshwright/io')).blueprintWriter(await allProtocols()),
} satisfies Format;

/** A whole Blueprint mesh in one file, whose extension gives the protocol. */
function blueprintIn(protocol: keyof typeof protocols, extensions: string[]): Format {
  return {
    ...blueprint,
    extensions,
    async writer() {
      const { blueprintWriter } = await import('@meshwright/io');
      const write = blueprintWriter([await protocols[protocol]()], { rootOnly: true });
      return (data, path, { signal }) => write(data, path, { signal });
    },
  };
}

export const formats: readonly Format[] = [
  blueprint,
  blueprintIn('hdf5', ['.hdf5', '.h5']),
  blueprintIn('json', ['.json']),
  blueprintIn('yaml', ['.yaml', '.yml']),
  { name: 'conduit_bin', extensions: ['.conduit_bin'] },
  {
    name: 'legacy VTK',
    extensions: ['.vtk'],
    signature: /^\s*#\s*vtk\s+datafile/i,
    reader: async () => (await import('@meshwright/io-vtk')).readLegacyVtk,
    writer: async () => (await import('@meshwright/io-vtk')).writeLegacyVtk,
  },
  {
    name: 'VTK XML',
    extensions: [...[...'irspu'].flatMap((kind) => [`.vt${kind}`, `.pvt${kind}`]), '.vtm', '.pvd'],
    signature: /<VTKFile\s/,
    reader: async () => (await import('@meshwright/io-vtk')).readVtkXml,
    writer: async () => (await import('@meshwright/io-vtk')).writeVtkXml,
  },
  {
    name: 'glTF',
    extensions: ['.glb'],
    signature: /^glTF/,
    writer: async () => (await import('@meshwright/io-gltf')).writeGlb,
  },
];
