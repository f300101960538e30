import {
  allocateArray,
  type DataSet,
  fieldIn,
  indexArray,
  invoke,
  mapField,
  pointField,
  resample,
  seedsFrom,
  Shape,
  streamlines,
  uniformGrid,
  unstructuredMesh,
  Vec3f,
  Vec3f64,
} from 'meshwright';
import { grid, tetrahedra } from './meshes.js';
import type { Workload } from './workload.js';

/** The gyroid's cube goes from 0 to this. */
const SIDE = 6 * Math.PI;
const [STEP, STEPS] = [0.1, 500];

/** Points that are spread evenly through a box, in no order: Roberts' sequence. */
function cloud(count: number, low: readonly number[], high: readonly number[]): DataSet {
  const RATIO = 1.2207440846057596;
  const points = allocateArray(Vec3f64, count);
  for (let n = 0; n < count; n++) {
    const at = (c: number): number =>
      low[c] + (high[c] - low[c]) * ((0.5 + n / RATIO ** (c + 1)) % 1);
    points.set(n, [at(0), at(1), at(2)]);
  }
  return unstructuredMesh({
    points,
    shape: Shape.vertex,
    connectivity: Int32Array.from(indexArray(count)),
  });
}

/** Helices about the cube's axis. The speed is 1, so VTK's steps in length are ours in time. */
const helix = mapField({
  args: { point: fieldIn(Vec3f64) },
  returns: Vec3f,
  uses: { MIDDLE: SIDE / 2 },
  body: ({ point }, { MIDDLE }) => {
    const [x, y] = [point[0] - MIDDLE, point[1] - MIDDLE];
    const speed = Math.sqrt(x * x + y * y + 0.25);
    return [-y / speed, x / speed, 0.5 / speed];
  },
});

const withHelices =
  (input: Workload['input']): Workload['input'] =>
  async (scale) => {
    const mesh = (await input(scale))!;
    return mesh.with({
      fields: [pointField('velocity', await invoke(helix, { point: mesh.points }))],
    });
  };

const probing = {
  input: tetrahedra,
  async meshwright(data, device, points) {
    const sampled = await resample(data, points!, { device });
    // The last field is the one that is compared.
    return sampled.with({ fields: sampled.fields.toReversed() });
  },
  makes: 'point',
  tolerances: { points: 0, sum: 1e-5 },
} satisfies Partial<Workload>;

const tracing = {
  points: () => cloud(1000, [11, 4, 0.5], [15, 14, 1]),
  meshwright: async (data, device, points) =>
    streamlines(data, {
      field: 'velocity',
      seeds: await seedsFrom(points!),
      step: STEP,
      steps: STEPS,
      device,
    }),
  vtk: {
    filter: 'vtkStreamTracer',
    set: {
      IntegratorTypeToRungeKutta4: [],
      IntegrationStepUnit: [1],
      InitialIntegrationStep: [STEP],
      // VTK takes one more than this.
      MaximumNumberOfSteps: [STEPS - 1],
      MaximumPropagation: [2 * STEP * STEPS],
      ComputeVorticity: [false],
    },
  },
} satisfies Partial<Workload>;

export const flowWorkloads: readonly Workload[] = [
  {
    ...probing,
    name: 'probe-points',
    points: () => cloud(500_000, [0.1, 0.1, 0.1], [18.7, 18.7, 18.7]),
    vtk: {
      filter: 'vtkProbeFilter',
      set: { CellLocatorPrototype: [{ filter: 'vtkStaticCellLocator', set: {} }] },
    },
  },
  {
    ...probing,
    name: 'probe-grid',
    points: () =>
      uniformGrid({
        dimensions: [100, 100, 100],
        origin: [0.1, 0.1, 0.1],
        spacing: [0.188, 0.188, 0.188],
      }),
    vtk: { filter: 'vtkProbeFilter', set: {} },
  },
  { ...tracing, name: 'streamlines-grid', input: withHelices(grid(128)) },
  {
    ...tracing,
    name: 'streamlines-tets',
    input: withHelices(tetrahedra),
    vtk: { ...tracing.vtk, set: { ...tracing.vtk.set, InterpolatorTypeToCellLocator: [] } },
  },
];
