import { zipSync } from 'fflate';
import {
  type AnyDataSet,
  memoryStore,
  type MemoryStore,
  write,
  type WriteFileOptions,
} from 'meshwright';
import type { Download } from '../protocol.js';

/** A store's only file as it is, or several in a zip archive. */
export function downloadOf({ files }: MemoryStore, name: string): Download {
  const blobOf = (bytes: Uint8Array): Blob => new Blob([bytes as Uint8Array<ArrayBuffer>]);
  if (files.size === 1) return { name, blob: blobOf(files.get(name)!) };
  return { name: `${name}.zip`, blob: blobOf(zipSync(Object.fromEntries(files), { level: 0 })) };
}

/** `data` in the format that the extension of `name` picks. */
export async function exportData(
  data: AnyDataSet,
  name: string,
  options: WriteFileOptions,
): Promise<Download> {
  const store = memoryStore();
  await write(data, name, { ...options, store });
  return downloadOf(store, name);
}
