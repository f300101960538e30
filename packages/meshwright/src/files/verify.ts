import type { Verification } from '@meshwright/blueprint';
import { Problems } from '@meshwright/blueprint/internal';
import { verifyBlueprintFile } from '@meshwright/io';
import { openSource } from '@meshwright/io/internal';
import { holdsBlueprint } from './choose-format.js';
import { checkArguments, only, type ReadFileOptions, readRules } from './options.js';
import { placeToRead } from './places.js';
import { readableProtocols } from './protocols.js';
import { readContents } from './read.js';

const KEYS = ['store', 'allowOutsideFiles', 'signal', 'mesh', 'domains'] as const;

/**
 * Every problem with a Blueprint file and those that it names. For another format, the error that
 * reading gives, if any.
 */
export async function verify(
  path: string,
  options: Pick<
    ReadFileOptions,
    'store' | 'allowOutsideFiles' | 'signal' | 'mesh' | 'domains'
  > = {},
): Promise<Verification> {
  checkArguments(path, options, only(readRules, KEYS));
  const [store, file] = placeToRead(path, options);
  if (await holdsBlueprint(store, file))
    return verifyBlueprintFile(store, file, await readableProtocols(), options);
  // A file that cannot be opened is an error, and not one of its problems.
  await (await openSource(store, file)).close();
  const problems = new Problems();
  await readContents(path, options).catch((error: unknown) => problems.note(error, { file }));
  return problems.result;
}
