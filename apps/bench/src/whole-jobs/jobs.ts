import { join } from 'node:path';
import { gyroid, gyroidDomains, PartitionedDataSet, write } from 'meshwright';
import { saveMesh } from '../raw-mesh.js';
import { type Vtk, writeFile } from '../vtk.js';
import {
  clipByField,
  contourCells,
  contourGrid,
  contourIronProtein,
  type Method,
  outerFaces,
  sliceCells,
} from '../workloads/filters.js';
import { IRON_PROTEIN, inCorpus } from '../workloads/meshes.js';
import { largeTetrahedra, RAW, ZLIB } from '../workloads/reading.js';
import type { PeerFilter } from '../workloads/workload.js';

/** From a file to a file, through one filter. */
export interface WholeJob {
  readonly name: string;
  /** Gives the path of the input, which it makes in `folder`. */
  readonly input: (folder: string, vtk: Vtk) => Promise<string>;
  readonly method: Method;
  /** The name of the file to write. */
  readonly output: string;
}

type Input = WholeJob['input'];

function written(name: string, source: () => Promise<Parameters<typeof write>[0]>): Input {
  return async (folder) => {
    await write(await source(), join(folder, name));
    return join(folder, name);
  };
}

const grid = (name: string, dimensions: number): Input =>
  written(name, () => gyroid({ dimensions }));

/** Their seams are not joined, since VTK takes each block alone. */
const blocks = (perSide: number, dimensions: number): Input =>
  written('blocks.vtm', async () => {
    const { partitions } = await gyroidDomains({ dimensions, blocks: perSide });
    return new PartitionedDataSet(partitions, { seams: 'keep' });
  });

/** VTK writes these, so that their ids have 64 bits, as in most users' files. */
function tetrahedra(set: PeerFilter['set']): Input {
  return async (folder, vtk) => {
    const [file, mesh] = [join(folder, 'mesh.vtu'), saveMesh(await largeTetrahedra(), folder)];
    writeFile(vtk, { file, mesh, peer: { filter: 'vtkXMLUnstructuredGridWriter', set } });
    return file;
  };
}

function smallFile(): Pick<WholeJob, 'input' | 'method'> {
  const file = inCorpus(IRON_PROTEIN);
  return file
    ? { input: () => Promise.resolve(file), method: contourIronProtein }
    : { input: grid('small.vtk', 68), method: contourGrid };
}

export const wholeJobs: readonly WholeJob[] = [
  { name: 'jobs/contour-small', ...smallFile(), output: 'out.vtp' },
  {
    name: 'jobs/contour-vti',
    input: grid('grid.vti', 293),
    method: contourGrid,
    output: 'out.vtp',
  },
  { name: 'jobs/clip-vti', input: grid('grid.vti', 128), method: clipByField, output: 'out.vtu' },
  { name: 'jobs/contour-vtu', input: tetrahedra(RAW), method: contourCells, output: 'out.vtp' },
  { name: 'jobs/slice-vtu-zlib', input: tetrahedra(ZLIB), method: sliceCells, output: 'out.vtp' },
  { name: 'jobs/faces-vtu', input: tetrahedra(RAW), method: outerFaces, output: 'out.vtp' },
  { name: 'jobs/contour-64-blocks', input: blocks(4, 365), method: contourGrid, output: 'out.vtm' },
  {
    name: 'jobs/contour-1000-blocks',
    input: blocks(10, 161),
    method: contourGrid,
    output: 'out.vtm',
  },
];
