import type { Store } from '@meshwright/io';
import { decodeText, normalizeText, openSource } from '@meshwright/io/internal';
import { OptionError, UnsupportedError } from '@meshwright/types';
import type { Format, FormatWriter } from './format.js';
import { blueprint, formats } from './formats.js';
import { extensionOf } from './protocols.js';

const HEAD_BYTES = 512;

export function formatNamedBy(path: string): Format | undefined {
  return formats.find(({ extensions }) => extensions.includes(extensionOf(path)));
}

function extensionsWith(ability: 'reader' | 'writer'): string {
  return formats.flatMap((format) => (format[ability] ? format.extensions : [])).join(', ');
}

async function formatByContent(store: Store, path: string): Promise<Format | undefined> {
  const source = await openSource(store, path);
  try {
    const head = decodeText(normalizeText(await source.read(0, HEAD_BYTES)));
    return formats.find(({ signature }) => signature?.test(head));
  } finally {
    await source.close();
  }
}

/** The format of a file, by its extension or else by its content. */
async function formatOf(store: Store, path: string): Promise<Format> {
  const named = formatNamedBy(path);
  return named?.reader ? named : ((await formatByContent(store, path)) ?? named ?? blueprint);
}

export async function holdsBlueprint(store: Store, path: string): Promise<boolean> {
  return (await formatOf(store, path)) === blueprint;
}

export function namesBlueprint(path: string): boolean {
  return formatNamedBy(path) === blueprint;
}

/** The format of a file, which has to be one that can be read. */
export async function readableFormat(
  store: Store,
  path: string,
): Promise<Required<Pick<Format, 'reader' | 'lister'>>> {
  const { name, reader, lister } = await formatOf(store, path);
  if (reader && lister) return { reader, lister };
  throw new UnsupportedError(
    `${path}: Reading ${name} files is not supported. These can be read: ${extensionsWith('reader')}.`,
  );
}

/** The writer that the extension of `path` picks. */
export function writerFor(path: string): Promise<FormatWriter> {
  const format = formatNamedBy(path);
  if (format?.writer) return format.writer();
  const extension = extensionOf(path);
  const problem = extension ? `Cannot write ${extension} files` : 'There is no extension';
  throw new OptionError(`${path}: ${problem}. End the name in one of ${extensionsWith('writer')}.`);
}
