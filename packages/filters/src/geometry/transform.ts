import {
  type ArrayHandle,
  componentArray,
  compositeArray,
  uniformLayoutOf,
  uniformPoints,
} from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import { defineFilter, type FilterContext } from '@meshwright/engine';
import { isGeometry, straightened } from '@meshwright/engine/internal';
import { Float64, matrixMath, transformMath, vec, type Vec3 } from '@meshwright/types';
import { AnyVec, constant, fieldIn, floatLike, mapField } from '@meshwright/worklet';
import { padded } from '../fields/derived.js';
import { movePoints } from './move-points.js';

type Matrix = readonly number[];
type Quantity = 'point' | 'vector' | 'normal';

const Matrix4 = vec<typeof Float64, number>(Float64, 16);

const [transformPoints, transformVectors, transformNormals] = (
  ['point', 'vector', 'normal'] as const
).map((quantity) =>
  mapField({
    name: `transform ${quantity}s`,
    args: { value: fieldIn(AnyVec), matrix: constant(Matrix4) },
    returns: floatLike('value'),
    uses: { apply: transformMath[quantity] },
    body: ({ value, matrix }, { apply }) => apply(matrix, [value[0], value[1], value[2]]),
  }),
);

/** How many of the first coordinates can be other than 0 afterwards, if `before` could. */
function axesReached(matrix: Matrix, before: number, quantity: Quantity): number {
  const columns = [0, 1, 2].slice(0, before).concat(quantity === 'point' ? [3] : []);
  const last = [0, 1, 2].findLastIndex((row) =>
    columns.some((column) => matrix[4 * row + column] !== 0),
  );
  return Math.max(before, last + 1);
}

/** Vectors of two components keep two if they stay in their plane. */
async function transformField(
  field: Field,
  quantity: Quantity,
  matrix: Matrix,
  { invoke }: FilterContext,
): Promise<Field> {
  const worklet = { point: transformPoints, vector: transformVectors, normal: transformNormals }[
    quantity
  ];
  const values = await invoke(worklet, { value: padded(field.values, 3), matrix });
  const { width } = field.values.type;
  if (width === 3) return { ...field, values };
  if (axesReached(matrix, width, quantity) === 3)
    return { ...field, values, componentNames: undefined };
  return {
    ...field,
    values: compositeArray([componentArray(values, 0), componentArray(values, 1)]),
  };
}

function quantityOf(
  { role, association, values: { type } }: Field,
  vectors: string,
  axisCount: number,
): Quantity | undefined {
  if (vectors === 'none' || association === 'whole' || (type.width !== 2 && type.width !== 3))
    return undefined;
  if (role === 'normals') return 'normal';
  const looksLikeOne = !role && type.scalar.isFloat && type.width >= axisCount;
  return role === 'vectors' || (vectors === 'all' && looksLikeOne) ? 'vector' : undefined;
}

/** Uniform points stay so, in no memory, if they are only moved and stretched along their axes. */
function stillUniform(points: ArrayHandle, matrix: Matrix): ArrayHandle | undefined {
  const layout = uniformLayoutOf(points);
  if (
    !layout ||
    [1, 2, 4, 6, 8, 9].some((at) => matrix[at] !== 0) ||
    [0, 5, 10].some((at) => matrix[at] <= 0)
  )
    return undefined;
  return uniformPoints({
    ...layout,
    origin: transformMath.point(matrix, layout.origin as Vec3),
    spacing: transformMath.vector(matrix, layout.spacing as Vec3),
  });
}

/** Exact for quarter turns, so that a turned grid's planes stay exactly flat. */
function rotation(axis: Vec3, degrees: number): Matrix {
  const matrix = transformMath.rotation(axis, ((degrees % 360) * Math.PI) / 180);
  const isQuarter = degrees % 90 === 0 && axis.filter((x) => x !== 0).length === 1;
  return isQuarter ? matrix.map(Math.round) : matrix;
}

/**
 * Scales, turns and moves a mesh, in that order, and then applies `matrix`. Vectors and normals go
 * with it.
 *
 * @example
 * const placed = await transform(part, { angle: 90, axis: [1, 0, 0], translate: [0, 0, 5] });
 */
export const transform = defineFilter({
  name: 'transform',
  group: 'Geometry',
  description: 'Scales, turns and moves a mesh, with its vectors and normals.',
  options: {
    scale: {
      type: 'numbers',
      default: [1],
      description: 'The factor along each axis, or one for all.',
      span: [0, 4],
    },
    angle: {
      type: 'number',
      default: 0,
      description: 'How far to turn, right-handedly, in degrees.',
      span: [-180, 180],
      prominent: true,
    },
    axis: {
      type: 'numbers',
      length: 3,
      default: [0, 0, 1],
      description: 'What to turn about.',
      quantity: 'direction',
      prominent: true,
    },
    center: {
      type: 'numbers',
      length: 3,
      default: [0, 0, 0],
      description: 'The point that scaling and turning leave in place.',
      quantity: 'position',
    },
    translate: {
      type: 'numbers',
      length: 3,
      default: [0, 0, 0],
      description: 'How far to move.',
      quantity: 'length',
      span: [-1, 1],
      prominent: true,
    },
    matrix: {
      type: 'numbers',
      length: 16,
      optional: true,
      description: 'An affine 4 × 4 matrix, row after row, to apply last.',
    },
    vectors: {
      type: 'text',
      choices: ['all', 'role', 'none'],
      default: 'all',
      description:
        'Transform all fields that look like vectors, only those with the role of vectors or normals, or none.',
    },
  },
  conflict({ scale, axis, matrix }) {
    if (scale.length !== 1 && scale.length !== 3) return '"scale" must be one number or three.';
    if (axis.every((x) => x === 0)) return '"axis" has no length.';
    const isAffine = !matrix || matrix.slice(12).join() === '0,0,0,1';
    return isAffine
      ? undefined
      : 'the last four numbers of "matrix" must be 0, 0, 0, 1, as it is read row after row.';
  },
  async execute(
    data,
    { scale: [sx, sy = sx, sz = sx], angle, axis, center, translate, matrix: last, vectors },
    context,
  ) {
    const steps: Matrix[] = [
      transformMath.translation(center.map((x) => -x) as Vec3),
      transformMath.scaling([sx, sy, sz]),
      rotation(axis as Vec3, angle),
      transformMath.translation(center.map((x, c) => x + translate[c]) as Vec3),
      ...(last ? [last] : []),
    ];
    const matrix = steps.reduce((before, step) => matrixMath.multiply(step, before));

    const axisCount = data.coordinateSystem.axes.length;
    const fields: Field[] = [];
    let isCurved = false;
    for (const field of data.fields) {
      // A basis sums to one, so an affine map of its coefficients is that map of the curved cells.
      const holdsPoints = isGeometry(field, data) && field.values.type.width > 1;
      const quantity = holdsPoints ? 'point' : quantityOf(field, vectors, axisCount);
      fields.push(quantity ? await transformField(field, quantity, matrix, context) : field);
      isCurved ||= holdsPoints;
    }
    const points =
      stillUniform(data.points, matrix) ??
      (await context.invoke(transformPoints, { value: data.points, matrix }));
    const source = isCurved ? data.with({ metadata: straightened(data) }) : data;
    const moved = movePoints(source, points, axesReached(matrix, axisCount, 'point'), context);
    return moved.with({ fields, metadata: isCurved ? data.metadata : moved.metadata });
  },
});
