import { uniformPoints } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { DataSet, PartitionedDataSet, pointField } from '@meshwright/dataset';
import { Float32, Float64, Id3, type Vec3, Vec3f, Vec3f64 } from '@meshwright/types';
import { constant, fieldIn, invoke, mapField } from '@meshwright/worklet';
import { checkNames, refuse, type SourceOptions } from './checks.js';
import { fiveTetrahedra } from './five-tetrahedra.js';

/** The options of {@link gyroid}. */
export interface GyroidOptions extends SourceOptions {
  /** The number of points along each axis. Default: 64. */
  readonly dimensions?: number;
  /** How many periods of 2π each axis spans. Default: 3. */
  readonly periods?: number;
  /** A uniform grid, or its cells cut into five tetrahedra each. Default: `grid`. */
  readonly cells?: 'grid' | 'tetrahedra';
}

const sample = mapField({
  name: 'gyroid',
  args: { at: fieldIn(Vec3f64), first: constant(Id3), spacing: constant(Float64) },
  returns: Float32,
  body: ({ at, first, spacing }) => {
    // From whole indices, so that blocks agree exactly on the points that they share.
    const [x, y, z] = [
      (first[0] + at[0]) * spacing,
      (first[1] + at[1]) * spacing,
      (first[2] + at[2]) * spacing,
    ];
    return Math.sin(x) * Math.cos(y) + Math.sin(y) * Math.cos(z) + Math.sin(z) * Math.cos(x);
  },
});

const store = mapField({
  name: 'storePoints',
  args: { point: fieldIn(Vec3f) },
  returns: Vec3f,
  body: ({ point }) => point,
});

function checkCount(name: string, value: number, least: number): void {
  if (!(Number.isInteger(value) && value >= least))
    refuse('gyroid', name, `a whole number, at least ${least}`, value);
}

async function block(first: Vec3, dimensions: Vec3, options: GyroidOptions): Promise<DataSet> {
  const { dimensions: size = 64, periods = 3, cells: kind = 'grid' } = options;
  const spacing = (2 * Math.PI * periods) / (size - 1);
  const grid = structuredCells(dimensions);
  const origin = first.map((index) => index * spacing);
  const points = uniformPoints({
    dimensions,
    origin,
    spacing: [spacing, spacing, spacing],
    precision: Float32,
  });
  const values = await invoke(
    sample,
    { at: uniformPoints({ dimensions }), first, spacing },
    options,
  );
  const fields = [pointField('gyroid', values, { role: 'scalars' })];
  if (kind === 'grid') return new DataSet({ cells: grid, points, fields });

  const cells = await fiveTetrahedra(grid, first[0] + first[1] + first[2], options);
  return new DataSet({ cells, points: await invoke(store, { point: points }, options), fields });
}

/**
 * A cube with the point field `gyroid`: sin x cos y + sin y cos z + sin z cos x, in float32.
 *
 * @example
 * const surface = await contour(await gyroid({ dimensions: 128 }), { field: 'gyroid', values: 0.1 });
 */
export async function gyroid(options: GyroidOptions = {}): Promise<DataSet> {
  checkNames('gyroid', options, ['dimensions', 'periods', 'cells']);
  const { dimensions: size = 64 } = options;
  checkCount('dimensions', size, 2);
  return block([0, 0, 0], [size, size, size], options);
}

/** The same as {@link gyroid}, in `blocks`³ domains that share their boundary points. */
export async function gyroidDomains(
  options: GyroidOptions & { readonly blocks: number },
): Promise<PartitionedDataSet> {
  checkNames('gyroidDomains', options, ['dimensions', 'periods', 'cells', 'blocks']);
  const { dimensions: size = 64, blocks } = options;
  checkCount('blocks', blocks, 1);
  checkCount('dimensions', size, blocks + 1);
  const cut = (n: number): number => Math.round((n * (size - 1)) / blocks);
  const partitions: DataSet[] = [];
  for (let domainId = 0; domainId < blocks ** 3; domainId++) {
    const at = [0, 1, 2].map((axis) => Math.floor(domainId / blocks ** axis) % blocks);
    const dimensions = at.map((n) => cut(n + 1) - cut(n) + 1) as Vec3;
    partitions.push(
      (await block(at.map(cut) as Vec3, dimensions, options)).with({ metadata: { domainId } }),
    );
  }
  return new PartitionedDataSet(partitions, { seams: 'join' });
}
