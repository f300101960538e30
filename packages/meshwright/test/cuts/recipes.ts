// For each filter of the catalogue, chains of steps that end in it.
import * as meshwright from '../../src/index.js';

const surface = ['externalFaces', {}];
const holes = ['threshold', { field: 'c', min: 0.45 }];
const smooth = ['pointAverage', { field: 'c', output: 'smooth' }];
/** An edge has the values of the first cell that has it, and which is first depends on the numbering. */
const edges = ['extractEdges', { fieldsToPass: [{ association: 'point' }] }];
const seeds = {
  field: 'v',
  seeds: [1.2, 1.1, 0, 3.1, 1.4, 1.3, 2.2, 2.1, 0.4],
  step: 0.05,
  steps: 60,
};
const ends = { from: [0.31, 0.23, 0], to: [3.2, 2.3, 0] };

/** The options to call each with, and any steps before. */
export const RECIPES = {
  contour: [
    [{ field: 'f', values: [0.1, 0.5] }],
    [{ field: 'smooth', values: 0.5013, normals: true }, smooth],
  ],
  slice: [[{ origin: [1.9, 1.5, 1], normal: [1, 0.7, 0.4] }]],
  clip: [[{ field: 'f', value: 0.2 }]],
  isoVolume: [[{ field: 'f', min: -0.2, max: 0.4 }]],
  extractRegion: [[{ center: [2, 1.5, 0.5], radius: 1.7 }]],
  tessellate: [[{}]],
  triangulate: [[{}, surface]],
  tetrahedralize: [[{}]],
  threshold: [[holes[1]]],
  externalFaces: [[{}], [{}, holes], [{}, ['clip', { field: 'f', value: 0.2 }]]],
  extractStructured: [
    [{ min: [1, 0, 0], stride: [2, 3, 1], includeLast: true }],
    [{ min: [0, 3, 0], max: [5, 3, 9] }],
  ],
  extractEdges: [[edges[1]], [edges[1], holes, surface]],
  cleanGrid: [[{ mergePoints: false }]],
  append: [[{}]],
  partition: [[{ count: 1 }], [{ count: 5 }], [{ count: 3, ghostLayers: 1 }]],
  transform: [[{ angle: 30, scale: [1, -2, 1], translate: [5, 0, 0] }]],
  warpByVector: [[{ field: 'v', scale: 0.1 }]],
  warpByScalar: [[{ field: 'f', scale: 0.1, direction: [0, 0, 1] }]],
  toCartesian: [[{}]],
  tube: [[{ radius: 0.02, sides: 3 }, ['streamlines', seeds]]],
  surfaceNormals: [
    [{ cells: true, consistent: false }, holes, surface],
    [{ cells: true, outward: true }, ['contour', { field: 'f', values: 0.3 }]],
  ],
  connectedComponents: [[{}, ['threshold', { field: 'c', min: 0.85 }]], [{}]],
  removeGhostCells: [[{}]],
  cellAverage: [[{ field: 'f', output: 'mean' }]],
  pointAverage: [
    [smooth[1]],
    [
      { field: 'mean', output: 'again' },
      smooth,
      ['cellAverage', { field: 'smooth', output: 'mean' }],
    ],
  ],
  gradient: [
    [{ field: 'v', vorticity: true }],
    [{ field: 'c' }],
    [
      { field: 'magnitude', output: 'second' },
      ['gradient', { field: 'f' }],
      ['magnitude', { field: 'gradient', output: 'magnitude' }],
    ],
  ],
  magnitude: [[{ field: 'v' }]],
  dotProduct: [[{ field: 'v', other: 'v' }]],
  crossProduct: [[{ field: 'v', other: 'gradient' }, ['gradient', { field: 'f' }]]],
  elevation: [[{ from: [0, 0, 0], to: [3, 2, 1] }]],
  generateIds: [[{}]],
  cellMeasures: [[{}]],
  fieldToColors: [[{ field: 'f' }]],
  histogram: [[{ field: 'f', bins: 7 }], [{ field: 'c' }]],
  statistics: [[{ field: 'v' }], [{ field: 'mass' }, ['tetrahedralize', {}]]],
  integrate: [[{}], [{}, surface]],
  probe: [[{ points: [1.1, 1.3, 0, 2.4, 0.9, 1.2, 9, 9, 9] }]],
  probeLine: [[{ ...ends, samples: 23 }]],
  probeGrid: [[{ dimensions: [4, 4, 2], box: [0.31, 3.1, 0.33, 2.2, 0, 1.4] }]],
  streamlines: [[seeds]],
  advectParticles: [[seeds]],
  ftle: [
    [{ flowMap: 'v', duration: 1 }],
    [{ field: 'v', duration: 0.2, step: 0.1, dimensions: [3, 3, 1], box: [1, 2.6, 0.9, 2, 0, 0] }],
  ],
};

export const chainsOf = (name) =>
  RECIPES[name].map(([options, ...before]) => [...before, [name, options]]);

export async function run(data, chain) {
  for (const [name, options] of chain)
    data = await meshwright[name](data, { ...options, device: 'serial' });
  return data;
}
