import {
  cellAverage,
  clip,
  contour,
  externalFaces,
  gradient,
  pointAverage,
  slice,
  threshold,
} from 'meshwright';
import {
  corpusFile,
  grid,
  inFloat64,
  IRON_PROTEIN,
  mixedCells,
  tetrahedra,
  zoned,
} from './meshes.js';
import type { PeerFilter, Workload } from './workload.js';

const LEVEL = 0.1;
const field = 'gyroid';

/** Viskores' filters must be told their field. */
const fieldOn = (place: 'points' | 'cells'): PeerFilter['set'] => ({
  InputArrayToProcess: [0, 0, 0, place === 'points' ? 0 : 1, field],
});

/** How each contender does a job, on whatever mesh. */
export interface Method extends Omit<Workload, 'name' | 'input'> {
  /** The same as words of `meshwright run`, where a whole job needs them. */
  readonly step?: readonly string[];
}

/** Meshwright's contour has the level as a field that takes no memory, so VTK need not fill one. */
function contourOf(name: string, level: number, filter: string, set = {}): Method {
  const surface = { Value: [0, level], ComputeNormals: [false], ComputeScalars: [false] };
  return {
    meshwright: (data, device) => contour(data, { field: name, values: level, device }),
    step: ['contour', `field=${name}`, `values=${level}`],
    vtk: { filter, set: { ...surface, ...set } },
    // Viskores leaves some equal points unmerged, and may cut ambiguous cells in another way.
    alternatives: [{ filter: 'vtkmContour', set: surface, tolerances: { measure: 2e-2 } }],
  };
}

export const contourGrid = contourOf(field, LEVEL, 'vtkFlyingEdges3D');
export const contourCells = contourOf(field, LEVEL, 'vtkContour3DLinearGrid', {
  MergePoints: [true],
  InterpolateAttributes: [false],
});

/** Programs resolve ambiguous cells in different ways, so the points agree but not the triangles. */
const samePoints = { points: 0, measure: 2e-2 };

export const contourIronProtein: Method = {
  ...contourOf('scalars', 97.5, 'vtkFlyingEdges3D'),
  tolerances: samePoints,
};

/** Programs cut a clipped cell into different pieces, so only the volume can agree. */
export const clipByField: Method = {
  meshwright: (data, device) => clip(data, { field, value: LEVEL, device }),
  step: ['clip', `field=${field}`, `value=${LEVEL}`],
  vtk: { filter: 'vtkTableBasedClipDataSet', set: { Value: [LEVEL] } },
  alternatives: [{ filter: 'vtkmClip', set: { Value: [LEVEL] } }],
  tolerances: { measure: 2e-3 },
};

// 2 is THRESHOLD_UPPER.
const aboveLevel = { UpperThreshold: [LEVEL], ThresholdFunction: [2] };

const keepHigh: Method = {
  meshwright: (data, device) => threshold(data, { field, min: LEVEL, device }),
  vtk: { filter: 'vtkThreshold', set: aboveLevel },
  alternatives: [{ filter: 'vtkmThreshold', set: { LowerThreshold: [LEVEL] } }],
};

export const outerFaces: Method = {
  meshwright: (data, device) => externalFaces(data, { device }),
  step: ['external-faces'],
  vtk: { filter: 'vtkDataSetSurfaceFilter', set: {} },
  alternatives: [
    { filter: 'vtkGeometryFilter', set: {} },
    { filter: 'vtkmExternalFaces', set: { CompactPoints: [true] }, output: 'out.vtu' },
  ],
};

const toCells: Method = {
  meshwright: (data, device) => cellAverage(data, { field, device }),
  vtk: { filter: 'vtkPointDataToCellData', set: {} },
  alternatives: [{ filter: 'vtkmAverageToCells', set: fieldOn('points') }],
  makes: 'cell',
  tolerances: { sum: 1e-6 },
};

const toPoints: Method = {
  meshwright: (data, device) => pointAverage(data, { field, device }),
  vtk: { filter: 'vtkCellDataToPointData', set: {} },
  alternatives: [{ filter: 'vtkmAverageToPoints', set: fieldOn('cells') }],
  makes: 'point',
  tolerances: { sum: 1e-6 },
};

function gradientBy(filter: string, set: Method['vtk']['set'], sum: number): Method {
  const meshwright: Method['meshwright'] = (data, device) => gradient(data, { field, device });
  const alternatives = [{ filter: 'vtkmGradient', set: fieldOn('points') }];
  return { meshwright, vtk: { filter, set }, alternatives, makes: 'point', tolerances: { sum } };
}

// On the boundary, vtkImageGradient gives half of the one-sided difference.
const gradientGrid = gradientBy('vtkImageGradient', { Dimensionality: [3] }, 5e-3);
const gradientCells = gradientBy('vtkGradientFilter', {}, 1e-3);

const [origin, normal] = [
  [9.1, 9.2, 9.3],
  [1, 2, 3],
];
const plane = { filter: 'vtkPlane', set: { Origin: origin, Normal: normal } };

function sliceBy(filter: string, set: Method['vtk']['set']): Method {
  return {
    meshwright: (data, device) => slice(data, { origin, normal, device }),
    step: ['slice', `origin=${origin.join()}`, `normal=${normal.join()}`],
    vtk: { filter, set: { Plane: [plane], ComputeNormals: [false], ...set } },
    tolerances: { points: 1e-3, measure: 1e-3 },
  };
}

export const sliceCells = sliceBy('vtk3DLinearGridPlaneCutter', { MergePoints: [true] });

const marchingCubes = {
  filter: 'General/ImageMarchingCubes',
  set: { ContourValue: [LEVEL], MergePoints: [true] },
};

const headline: readonly Workload[] = [
  { name: 'contour-grid', input: grid(256), ...contourGrid, vtkjs: marchingCubes },
  { name: 'contour-tets', input: tetrahedra, ...contourCells },
  { name: 'clip-grid', input: grid(128), ...clipByField },
  { name: 'clip-tets', input: tetrahedra, ...clipByField },
  { name: 'threshold-tets', input: tetrahedra, ...keepHigh },
  { name: 'external-faces-tets', input: tetrahedra, ...outerFaces },
  { name: 'cell-average-tets', input: tetrahedra, ...toCells },
  { name: 'point-average-tets', input: zoned(tetrahedra), ...toPoints },
  { name: 'gradient-grid', input: grid(256), ...gradientGrid },
  { name: 'gradient-tets', input: tetrahedra, ...gradientCells },
];

export const filterWorkloads: readonly Workload[] = [
  ...headline.map((workload) => ({ ...workload, isHeadline: true })),
  { name: 'slice-grid', input: grid(256), ...sliceBy('vtkFlyingEdgesPlaneCutter', {}) },
  { name: 'slice-tets', input: tetrahedra, ...sliceCells },
  // Other types, shapes and data, so that tuning has to be general.
  { name: 'contour-float64-grid', input: inFloat64(grid(256)), ...contourGrid },
  { name: 'clip-float64-tets', input: inFloat64(tetrahedra), ...clipByField },
  { name: 'contour-mixed', input: mixedCells, ...contourCells, tolerances: samePoints },
  { name: 'clip-mixed', input: mixedCells, ...clipByField },
  { name: 'external-faces-mixed', input: mixedCells, ...outerFaces },
  { name: 'contour-corpus', input: corpusFile(IRON_PROTEIN, 'scalars'), ...contourIronProtein },
];
