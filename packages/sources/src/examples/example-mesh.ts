import { wrapArray } from '@meshwright/arrays';
import { cellAt } from '@meshwright/cells';
import { cellField, type DataSet, PartitionedDataSet, pointField } from '@meshwright/dataset';
import { LimitError, OptionError } from '@meshwright/types';
import { checkOptionNames, suggestNames } from '@meshwright/types/internal';
import { type Block, indicesOf, product, tabulate } from './block.js';
import { CUTS, MIXTURES } from './cuts.js';
import { GRIDS } from './grids.js';
import { cutUp, pointCloud } from './unstructured.js';

/** Examples are built on one thread, in plain arrays. For a large mesh, use `gyroid`. */
const MOST_CELLS = 2 ** 21;

/** The kind of topology that an example has. */
export type ExampleKind =
  | 'points'
  | 'uniform'
  | 'rectilinear'
  | 'structured'
  | 'strided'
  | 'lines'
  | 'triangles'
  | 'quads'
  | 'polygons'
  | 'tetrahedra'
  | 'hexahedra'
  | 'wedges'
  | 'pyramids'
  | 'polyhedra'
  | 'mixed';

/** The options of {@link exampleMesh}. */
export interface ExampleOptions {
  /** The cells along each of one to three axes, before any are cut. Default: 4 along all that the kind can have. */
  readonly divisions?: readonly number[];
}

function axisCountsOf(kind: ExampleKind): readonly number[] {
  if (kind === 'points' || Object.hasOwn(GRIDS, kind)) return [1, 2, 3];
  if (kind === 'mixed') return Object.keys(MIXTURES).map(Number);
  if (Object.hasOwn(CUTS, kind)) return CUTS[kind as keyof typeof CUTS].axes;
  const kinds = ['points', ...Object.keys(GRIDS), ...Object.keys(CUTS), 'mixed'];
  throw new OptionError(
    `There is no example ${JSON.stringify(kind)}. ${suggestNames(String(kind), kinds)}`,
  );
}

function areCounts(numbers: unknown): boolean {
  return Array.isArray(numbers) && numbers.every((count) => Number.isInteger(count) && count >= 1);
}

function checkedSize(kind: ExampleKind, given?: readonly number[]): readonly number[] {
  const counts = axisCountsOf(kind);
  const size = given ?? Array<number>(counts.at(-1)!).fill(4);
  if (!areCounts(size) || !counts.includes(size.length)) {
    throw new OptionError(
      `The divisions of the ${kind} example are a list of ${counts.join(' or ')} whole numbers, each 1 or more.`,
    );
  }
  if (product(size) > MOST_CELLS)
    throw new LimitError(`An example has at most ${MOST_CELLS} divisions in all.`);
  return size;
}

function geometryOf(kind: ExampleKind, block: Block): DataSet {
  if (kind === 'points') return pointCloud(block);
  if (kind in GRIDS) return GRIDS[kind as keyof typeof GRIDS](block);
  const names = kind === 'mixed' ? MIXTURES[block.whole.length]! : [kind as keyof typeof CUTS];
  return cutUp(
    block,
    names.map((name) => CUTS[name].pieces()),
  );
}

function build(kind: ExampleKind, block: Block, domainId?: number): DataSet {
  const mesh = geometryOf(kind, block);
  const { points, cells, pointCount, cellCount } = mesh;
  const placeOf = (point: number): number[] => points.get(point).map(Number);
  const offCenter = (point: number): number[] =>
    placeOf(point).map((x, axis) => (axis < block.whole.length ? x - 0.5 : 0));
  const velocity = tabulate(pointCount, 3, (point) => {
    const [x, y] = offCenter(point);
    return [0 - y, x, 0];
  });
  const ramp = tabulate(cellCount, 1, (cell) => {
    const places = cellAt(cells, cell).pointIds.map(placeOf);
    return [places.reduce((sum, [x, y, z]) => sum + x + 2 * y + 3 * z, 0) / places.length];
  });
  const fields = [
    pointField(
      'distance',
      tabulate(pointCount, 1, (point) => [Math.hypot(...offCenter(point))]),
    ),
    pointField('velocity', wrapArray(velocity, 3)),
    cellField('ramp', ramp),
  ];
  return mesh.with({
    fields,
    metadata: { name: kind, ...(domainId !== undefined && { domainId }) },
  });
}

/**
 * The unit line, square or cube as a mesh of any kind. Its point fields are `distance` from the centre
 * and the `velocity` of a turn about it, and its cell field `ramp` is the mean of x + 2y + 3z.
 *
 * @example
 * const ball = await contour(exampleMesh('wedges', { divisions: [8, 8, 8] }), { field: 'distance', values: 0.4 });
 */
export function exampleMesh(kind: ExampleKind, options: ExampleOptions = {}): DataSet {
  checkOptionNames('exampleMesh', options, ['divisions']);
  const whole = checkedSize(kind, options.divisions);
  return build(kind, { whole, first: whole.map(() => 0), cells: whole });
}

/** The same as {@link exampleMesh}, with as many domains along each axis as `blocks` says. */
export function exampleDomains(
  kind: ExampleKind,
  options: ExampleOptions & { readonly blocks: readonly number[] },
): PartitionedDataSet {
  checkOptionNames('exampleDomains', options, ['divisions', 'blocks']);
  const { divisions, blocks } = options;
  const whole = checkedSize(kind, divisions);
  if (
    !areCounts(blocks) ||
    blocks.length !== whole.length ||
    blocks.some((count, axis) => count > whole[axis])
  ) {
    throw new OptionError(
      `The blocks are a whole number for each axis, from 1 up to [${whole.join(', ')}].`,
    );
  }
  const cut = (indices: number[]): number[] =>
    indices.map((index, axis) => Math.floor((index * whole[axis]) / blocks[axis]));
  return new PartitionedDataSet(
    Array.from({ length: product(blocks) }, (_, domainId) => {
      const indices = indicesOf(domainId, blocks);
      const [first, end] = [cut(indices), cut(indices.map((index) => index + 1))];
      return build(
        kind,
        { whole, first, cells: end.map((last, axis) => last - first[axis]) },
        domainId,
      );
    }),
    { seams: 'join' },
  );
}
