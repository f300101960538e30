import { fileStore, memoryStore } from '@meshwright/io';
import { addLogSink, LogLevel, standardSink } from '@meshwright/log';
import { onTestFinished } from 'vitest';
import { readLegacyVtk, readVtkXml, legacyVtkFiles, vtkXmlFiles } from '../src/index.js';

/** The data set in a legacy file with the given text or bytes. */
export async function read(content, options = {}) {
  const { data } = await readLegacyVtk(memoryStore({ 'in.vtk': content }), 'in.vtk', options);
  return data.partitions[0];
}

/** The data set in an XML file with the given text or bytes. */
export async function readXml(content, options = {}) {
  const { data } = await readVtkXml(memoryStore({ 'in.vtu': content }), 'in.vtu', options);
  return data.partitions[0];
}

/** Does `work` with the browser's zlib, by hiding the way to Node's. */
export async function asInBrowser(work) {
  const { getBuiltinModule } = process;
  process.getBuiltinModule = undefined;
  try {
    return await work();
  } finally {
    process.getBuiltinModule = getBuiltinModule;
  }
}

/** The partitions in a VTK file of either family. */
export async function load(path, options = {}, store = fileStore()) {
  const reader = path.endsWith('.vtk') ? readLegacyVtk : readVtkXml;
  return (await reader(store, path, options)).data;
}

export async function save(data, path, options = {}, store = fileStore()) {
  const writer = path.endsWith('.vtk') ? legacyVtkFiles : vtkXmlFiles;
  await store.write(writer(data, path, options));
  return path;
}

/** A list that collects the warnings of the calling test, which are not printed. */
export function collectWarnings() {
  const warnings = [];
  const { level } = standardSink;
  standardSink.level = LogLevel.ERROR;
  const stop = addLogSink({ level: LogLevel.WARNING, write: (r) => warnings.push(r.message) });
  onTestFinished(() => {
    standardSink.level = level;
    stop();
  });
  return warnings;
}

export const ascii = (body) => `# vtk DataFile Version 3.0\ntitle\nASCII\n${body}`;

/** A binary file from lines of text, and typed arrays that are written big-endian. */
export function binary(...parts) {
  const bytesOf = (part) => {
    if (typeof part === 'string') return Buffer.from(part);
    const bytes = Buffer.from(part.slice().buffer);
    return part.BYTES_PER_ELEMENT > 1 ? bytes[`swap${8 * part.BYTES_PER_ELEMENT}`]() : bytes;
  };
  const all = ['# vtk DataFile Version 3.0\ntitle\nBINARY', ...parts];
  return Buffer.concat(all.flatMap((part) => [bytesOf(part), Buffer.from('\n')]));
}

export const TETRAHEDRON = ascii(`DATASET UNSTRUCTURED_GRID
POINTS 4 float
0 0 0 1 0 0
0 1 0 0 0 1
CELLS 1 5
4 0 1 2 3
CELL_TYPES 1
10
POINT_DATA 4
SCALARS température double
LOOKUP_TABLE default
1000.0 2.5 -3 4
CELL_DATA 1
FIELD FieldData 1
material 1 1 int
7
`);
