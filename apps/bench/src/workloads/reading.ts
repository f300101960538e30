import { type DataSet, gyroid } from 'meshwright';
import type { PeerFilter, Workload } from './workload.js';

/** They take 100 MB, uncompressed, in a file that VTK writes. */
export const largeTetrahedra = (): Promise<DataSet> =>
  gyroid({ dimensions: 78, cells: 'tetrahedra' });

/** VTK writes the file, with its own defaults, and then each contender reads it. */
function reading(name: string, extension: 'vtu' | 'vtk', set: PeerFilter['set']): Workload {
  const family = extension === 'vtu' ? 'vtkXMLUnstructuredGrid' : 'vtkUnstructuredGrid';
  return {
    name,
    input: largeTetrahedra,
    file: { name: `mesh.${extension}`, writer: { filter: `${family}Writer`, set } },
    vtk: { filter: `${family}Reader`, set: {} },
  };
}

/** Settings of VTK's XML writers. */
export const RAW = { EncodeAppendedData: [false], CompressorTypeToNone: [] };
export const ZLIB = { EncodeAppendedData: [false], CompressorTypeToZLib: [] };

export const readingWorkloads: readonly Workload[] = [
  reading('read-vtu-raw', 'vtu', RAW),
  reading('read-vtu-zlib', 'vtu', ZLIB),
  reading('read-vtk-binary', 'vtk', { FileTypeToBinary: [] }),
  reading('read-vtk-ascii', 'vtk', { FileTypeToASCII: [] }),
];
