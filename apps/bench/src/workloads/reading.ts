import { gyroid } from 'meshwright';
import type { PeerFilter, Workload } from './workload.js';

/** VTK writes the file, with its own defaults, and then each contender reads it. */
function reading(name: string, extension: 'vtu' | 'vtk', set: PeerFilter['set']): Workload {
  const family = extension === 'vtu' ? 'vtkXMLUnstructuredGrid' : 'vtkUnstructuredGrid';
  return {
    name,
    // These tetrahedra take 100 MB uncompressed.
    input: () => gyroid({ dimensions: 78, cells: 'tetrahedra' }),
    file: { name: `mesh.${extension}`, writer: { filter: `${family}Writer`, set } },
    vtk: { filter: `${family}Reader`, set: {} },
  };
}

const unencoded = { EncodeAppendedData: [false] };

export const readingWorkloads: readonly Workload[] = [
  reading('read-vtu-raw', 'vtu', { ...unencoded, CompressorTypeToNone: [] }),
  reading('read-vtu-zlib', 'vtu', { ...unencoded, CompressorTypeToZLib: [] }),
  reading('read-vtk-binary', 'vtk', { FileTypeToBinary: [] }),
  reading('read-vtk-ascii', 'vtk', { FileTypeToASCII: [] }),
];
