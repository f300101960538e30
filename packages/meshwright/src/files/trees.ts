// Blueprint files, by their trees and domains.
import { type Tree, treeFrom, type TreeLiteral } from '@meshwright/blueprint';
import {
  type BlueprintFile,
  domainFiles,
  type DomainTrees,
  openBlueprintFile,
  readTreeFile,
  treeFiles,
} from '@meshwright/io';
import { chooseProtocol } from '@meshwright/io/internal';
import { OptionError } from '@meshwright/types';
import { namesBlueprint } from './choose-format.js';
import { blueprint } from './formats.js';
import {
  checkArguments,
  only,
  type ReadFileOptions,
  readRules,
  type WriteFileOptions,
  writeRules,
} from './options.js';
import { placeToRead, placeToWrite } from './places.js';
import {
  extensionOf,
  layoutFor,
  PROTOCOL_OF_EXTENSION,
  readableProtocols,
  writableProtocols,
} from './protocols.js';

/**
 * Opens a Blueprint file's index, so that domains and fields can be read as they are needed.
 *
 * @example
 * const file = await openBlueprint('sim.root');
 * for await (const domain of file.mesh().readEach({ fields: ['energy'] })) use(domain);
 * await file.close();
 */
export async function openBlueprint(
  path: string,
  options: Pick<ReadFileOptions, 'store' | 'allowOutsideFiles' | 'signal'> = {},
): Promise<BlueprintFile> {
  checkArguments(path, options, only(readRules, ['store', 'allowOutsideFiles', 'signal']));
  return openBlueprintFile(...placeToRead(path, options), await readableProtocols(), options);
}

/** The whole tree in one file of any Conduit protocol, whether it is a mesh or not. */
export async function readTree(
  path: string,
  options: Pick<ReadFileOptions, 'store'> = {},
): Promise<Tree> {
  checkArguments(path, options, only(readRules, ['store']));
  const [store, file] = placeToRead(path, options);
  const protocols = await readableProtocols();
  // Only a .json or .hdf5 file may be of several protocols.
  const named = PROTOCOL_OF_EXTENSION[extensionOf(file)];
  const certain = protocols.filter(
    ({ name }) => name === named && name !== 'json' && name !== 'hdf5',
  );
  return readTreeFile(store, file, certain.length > 0 ? certain : protocols);
}

/** Writes a tree as it is, in the protocol that the extension picks, or else in `protocol`. */
export async function writeTree(
  tree: TreeLiteral,
  path: string,
  options: Pick<WriteFileOptions, 'store' | 'protocol' | 'signal'> = {},
): Promise<void> {
  checkArguments(path, options, only(writeRules, ['store', 'protocol', 'signal']));
  const [store, file] = placeToWrite(path, options);
  const protocol = chooseProtocol(await writableProtocols(), layoutFor(file, options).protocol);
  await store.write(treeFiles(treeFrom(tree), file, protocol), options.signal);
}

const LAYOUT_KEYS = ['store', 'protocol', 'signal', 'files', 'rootOnly', 'coordsetFields'];

/**
 * Verifies the trees of a mesh's domains, or of several meshes', and writes them with an index.
 *
 * @example
 * await writeDomains({ fluid: [left, right], wall: [shell] }, 'sim.root');
 */
export async function writeDomains(
  domains: DomainTrees,
  path: string,
  options: Pick<
    WriteFileOptions,
    'store' | 'protocol' | 'signal' | 'files' | 'rootOnly' | 'coordsetFields'
  > = {},
): Promise<void> {
  checkArguments(path, options, only(writeRules, LAYOUT_KEYS));
  const [store, file] = placeToWrite(path, options);
  if (!namesBlueprint(file)) {
    throw new OptionError(
      `${file}: Trees go into Blueprint files. End the name in one of ${blueprint.extensions.join(', ')}.`,
    );
  }
  const files = domainFiles(domains, file, await writableProtocols(), layoutFor(file, options));
  await store.write(files, options.signal);
}
