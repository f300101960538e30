import type { Protocol, WritableProtocol, WriteOptions } from '@meshwright/io';

/** The protocol that each extension of a single Blueprint file picks. */
export const PROTOCOL_OF_EXTENSION: Readonly<Partial<Record<string, string>>> = {
  '.hdf5': 'hdf5',
  '.h5': 'hdf5',
  '.json': 'json',
  '.yaml': 'yaml',
  '.yml': 'yaml',
  '.conduit_json': 'conduit_json',
  '.conduit_base64_json': 'conduit_base64_json',
  '.conduit_bin': 'conduit_bin',
};

export function extensionOf(path: string): string {
  return /\.[^./]*$/.exec(path)?.[0].toLowerCase() ?? '';
}

/**
 * Every protocol, in the order in which a file's content is put to them. These packages are small,
 * and each loads its parser only when a file needs it.
 */
export async function readableProtocols(): Promise<Protocol[]> {
  const [hdf5, json, yaml] = await Promise.all([
    import('@meshwright/io-hdf5'),
    import('@meshwright/io-json'),
    import('@meshwright/io-yaml'),
  ]);
  return [
    hdf5.sidreHdf5Protocol,
    hdf5.hdf5Protocol,
    json.conduitBinProtocol,
    json.conduitBase64JsonProtocol,
    json.conduitJsonProtocol,
    json.jsonProtocol,
    yaml.yamlProtocol,
  ];
}

/** Those that can be written. The first is the default. */
export async function writableProtocols(): Promise<WritableProtocol[]> {
  return (await readableProtocols()).filter((each): each is WritableProtocol => 'encode' in each);
}

/** `options` for the Blueprint file at `path`. An extension that names a protocol means one file. */
export function layoutFor<Options extends WriteOptions>(path: string, options: Options): Options {
  const protocol = PROTOCOL_OF_EXTENSION[extensionOf(path)];
  return protocol ? { ...options, protocol, rootOnly: true, files: undefined } : options;
}
