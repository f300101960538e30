import type { Coloring, Step } from '../protocol.js';
import type { Look } from '../scene/look.js';

/** Generated data, with a pipeline to start from. */
export interface Example {
  readonly title: string;
  readonly about: string;
  readonly path: string;
  readonly steps: readonly Step[];
  readonly coloring?: Coloring;
  readonly look?: Partial<Look>;
}

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Gyroid',
    about: 'A contour through eight Blueprint domains',
    path: 'gyroid.root',
    steps: [
      { filter: 'contour', options: { field: 'gyroid', values: [0], normals: true } },
      { filter: 'clip', options: { center: [6.28, 6.28, 6.28], radius: 6.2, invert: true } },
    ],
    coloring: { by: 'field', name: 'distance', association: 'point' },
    look: { range: 'result' },
  },
  {
    title: 'Vortex',
    about: 'Streamlines, wrapped in tubes',
    path: 'vortex.vti',
    steps: [
      {
        filter: 'streamlines',
        options: {
          field: 'velocity',
          line: [0.15, 0, -0.95, 0.95, 0, -0.95],
          count: [7],
          step: 0.1,
        },
      },
      { filter: 'tube', options: { radius: 0.02 } },
    ],
    look: { colormap: 'turbo' },
  },
  {
    title: 'Oscillator',
    about: 'A time series to play through',
    path: 'oscillator.pvd',
    steps: [
      { filter: 'slice', options: { origin: [0.5, 0.5, 0.5], normal: [0, 0, 1] } },
      {
        filter: 'warpByScalar',
        options: { field: 'oscillating', scale: 0.3, direction: [0, 0, 1] },
      },
    ],
    look: { colormap: 'blue-red', range: { min: -1.2, max: 1.2 }, style: 'edges' },
  },
  {
    title: 'Wavelet',
    about: 'A solid with a corner cut away',
    path: 'wavelet.vti',
    steps: [{ filter: 'clip', options: { box: [0, 10, -10, 0, 0, 10] } }],
    look: { colormap: 'inferno', style: 'edges' },
  },
  {
    title: 'Curved ring',
    about: 'High-order cells, tessellated to a tolerance',
    path: 'ring.vtu',
    steps: [{ filter: 'tessellate', options: { tolerance: 0.005 } }],
    look: { style: 'edges' },
  },
];
