import { contour, type DataSet, type Device, gyroid } from 'meshwright';
import { readingWorkloads } from './reading-workloads.js';

/** A peer's filter, and the arguments of its setters: `Value: [0, 1]` calls `SetValue(0, 1)`. */
export interface PeerFilter {
  readonly filter: string;
  readonly set: Readonly<Record<string, readonly unknown[]>>;
}

/** One job, as each contender does it. A peer gets its fastest filter and settings. */
export interface Workload {
  readonly name: string;
  readonly input: () => Promise<DataSet>;
  /** Makes the job to read this file, which VTK writes from the input. */
  readonly file?: { readonly name: string; readonly writer: PeerFilter };
  /** The filter, unless the job is to read a file. */
  readonly meshwright?: (data: DataSet, device: Device) => Promise<DataSet>;
  readonly vtk: PeerFilter;
  /** Its `filter` is a path under `Filters/`. */
  readonly vtkjs?: PeerFilter;
}

const LEVEL = 0.1;

const contourGyroid: Workload['meshwright'] = (data, device) =>
  contour(data, { field: 'gyroid', values: LEVEL, device });

/** Meshwright's contour has the level as a field that takes no memory, so VTK need not fill one. */
const surfaceAlone = { Value: [0, LEVEL], ComputeNormals: [false], ComputeScalars: [false] };

export const workloads: readonly Workload[] = [
  {
    name: 'contour-grid',
    input: () => gyroid({ size: 256 }),
    meshwright: contourGyroid,
    vtk: { filter: 'vtkFlyingEdges3D', set: surfaceAlone },
    vtkjs: {
      filter: 'General/ImageMarchingCubes',
      set: { ContourValue: [LEVEL], MergePoints: [true] },
    },
  },
  {
    name: 'contour-tets',
    input: () => gyroid({ size: 72, cells: 'tetrahedra' }),
    meshwright: contourGyroid,
    vtk: {
      filter: 'vtkContour3DLinearGrid',
      set: { ...surfaceAlone, MergePoints: [true], InterpolateAttributes: [false] },
    },
  },
  ...readingWorkloads,
];
