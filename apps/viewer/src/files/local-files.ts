// Files to and from the user's disk.
import type { Download, LocalFile } from '../protocol.js';

async function filesUnder(entry: FileSystemEntry): Promise<LocalFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A large folder is listed in batches.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return (await Promise.all(children.map(filesUnder))).flat();
    children.push(...batch);
  }
}

const local = (file: File): LocalFile => ({ path: file.webkitRelativePath || file.name, file });

/** Everything that was dropped, with the contents of folders. */
export async function droppedFiles({ items }: DataTransfer): Promise<LocalFile[]> {
  const found = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry ? filesUnder(entry) : file ? [local(file)] : [];
  });
  return (await Promise.all(found)).flat();
}

/** Asks the user for files, or for a folder. It gives none if they decline. */
export function chooseFiles(what: 'files' | 'folder'): Promise<LocalFile[]> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: what === 'folder' });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...input.files!].map(local));
    input.click();
  });
}

export function save({ name, blob }: Download): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
