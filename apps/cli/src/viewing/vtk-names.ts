// A VTK reader opens the files of one time step, and reads them. This lists those of all, unread.
import type { Store } from '@meshwright/io';
import {
  decodeText,
  isLinkedAway,
  leavesFolder,
  normalizePath,
  normalizeText,
  openSource,
  readAndClose,
  splitPath,
} from '@meshwright/io/internal';
import type { NamedFiles } from './data-files.js';

const HEAD_BYTES = 4096;
const INDEX_NAME = /\.(pvt[irspu]|vtmb?|vtpd|vtpc|pvd)$/i;
const INDEX_HEAD = /<VTKFile\s[^>]*\btype\s*=\s*["'](P[A-Z]|vtk|Collection)/;
const DATA_HEAD = /<VTKFile\s|^\s*#\s*vtk\s+datafile/i;

const ASIDE = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<AppendedData.*/gs;
const START_TAG = /<(\w+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))+)/g;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const textOf = (bytes: Uint8Array): string => decodeText(normalizeText(bytes));

/** Whether the file at `path` is VTK's, and if so, whether it names others or holds data. */
export async function vtkKindOf(store: Store, path: string): Promise<'index' | 'data' | undefined> {
  const source = await openSource(store, path);
  const head = textOf(await source.read(0, HEAD_BYTES).finally(() => source.close()));
  if (INDEX_NAME.test(path) || INDEX_HEAD.test(head)) return 'index';
  return DATA_HEAD.test(head) ? 'data' : undefined;
}

function unescaped(value: string): string {
  return value.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g,
    (all, name?: string, code?: string) => {
      if (name) return ENTITIES[name];
      return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : all;
    },
  );
}

function* entriesIn(xml: string): Iterable<string> {
  for (const [, tag, attributes] of xml.replace(ASIDE, '').matchAll(START_TAG)) {
    for (const [, key, double, single] of attributes.matchAll(ATTRIBUTE)) {
      if (key === 'file' || (key === 'Source' && tag === 'Piece'))
        yield unescaped(double ?? single).replaceAll('\\', '/');
    }
  }
}

/** Adds the files that the VTK index at `path` names, and those that they name in turn. */
export async function namedByVtk(store: Store, path: string, named: NamedFiles): Promise<void> {
  const { folder, name } = splitPath(path);
  const indexes = new Set([name]);
  for (const index of indexes) {
    if (await isLinkedAway(store, path, folder + index)) continue;
    const source = await store.open(folder + index).catch(() => undefined);
    for (const entry of source ? entriesIn(textOf(await readAndClose(source))) : []) {
      const file = normalizePath(splitPath(index).folder + entry);
      if (entry.startsWith('/') || leavesFolder(file)) continue;
      named.set(folder + file, folder + file);
      if (INDEX_NAME.test(file)) indexes.add(file);
    }
  }
}
