// Finds positions in curved cells, and evaluates their polynomials there.
import { arrayFrom, type ArrayHandle } from '@meshwright/arrays';
import { cellMath } from '@meshwright/cell-math';
import { slopeMath } from '@meshwright/cell-math/internal';
import { referenceCell, Shape } from '@meshwright/cells';
import { tableArgs } from '@meshwright/engine/internal';
import { boxLocatorIn } from '@meshwright/locators';
import { evaluate } from '@meshwright/tessellation/internal';
import { Float64, Id, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  type ArrayReader,
  constant,
  fieldIn,
  helper,
  mapField,
  wholeCellsIn,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';

/** For each shape, its centre and then its corners. The centre fills the rest of the row. */
const ROW = 9;

export function landmarks(): ArrayHandle {
  const rows = Array.from({ length: Shape.pyramid + 1 }, (_, shape) =>
    Array.from({ length: ROW }, (_, n) => {
      const corner = referenceCell(shape)?.corners[n - 1];
      return [...(corner ?? cellMath.center(shape))] as Vec3;
    }),
  );
  return arrayFrom(Vec3f64, rows.flat());
}

const NEWTON = {
  /** The step of the differences that stand for derivatives. It suits 32-bit floats too. */
  difference: 1e-3,
  rounds: 30,
  longestStep: 0.4,
  tolerance: 1e-5,
};

/** Newton's method from `start`. `miss` is the distance left, as a share of the cell's size. */
const invert = helper(
  { evaluate, cellMath, slopeMath, vecMath, NEWTON },
  ({ evaluate, cellMath, slopeMath, vecMath: { add, dot, magnitude, scale, subtract }, NEWTON }) =>
    (
      coefficients: ArrayReader<number>,
      [first, size, shape, p, q, r]: readonly number[],
      width: number,
      position: Readonly<Vec3>,
      start: Readonly<Vec3>,
    ): { at: Readonly<Vec3>; miss: number } => {
      const [dimension, h] = [cellMath.dimension(shape), NEWTON.difference];
      // The position at `at`, and a little further along each axis.
      const near = new Float64Array(12);
      let [at, miss, before] = [start, 1, 1];
      let rounds = 0;
      while (rounds++ < NEWTON.rounds) {
        for (let n = 0; n < (dimension + 1) * width; n++) {
          const [axis, c] = [Math.floor(n / width), n % width];
          const moved = add(at, [axis === 1 ? h : 0, axis === 2 ? h : 0, axis === 3 ? h : 0]);
          near[3 * axis + c] = evaluate(coefficients, first + c * size, shape, p, q, r, moved);
        }
        const here: Vec3 = [near[0], near[1], near[2]];
        const frame = {
          r: scale(subtract([near[3], near[4], near[5]] as Vec3, here), 1 / h),
          s: scale(subtract([near[6], near[7], near[8]] as Vec3, here), 1 / h),
          t: scale(subtract([near[9], near[10], near[11]] as Vec3, here), 1 / h),
        };
        const [dual, way] = [slopeMath.dualFrame(dimension, frame), subtract(position, here)];
        if (!dual.spans) break;
        const step: Vec3 = [dot(dual.r, way), dot(dual.s, way), dot(dual.t, way)];
        const length = magnitude(step);
        // Rounding leaves a small share of the position itself, which is no distance from the cell.
        const off = Math.max(0, magnitude(way) - 3e-7 * magnitude(position));
        miss = Math.max(off / magnitude(frame.r), length / 100);
        at = add(at, scale(step, length > NEWTON.longestStep ? NEWTON.longestStep / length : 1));
        if (length < 1e-12 || (length < 1e-4 && length > before / 2) || magnitude(at) > 3) break;
        before = length;
      }
      return { at, miss };
    },
);

/** Tries every cell from its centre first. A strongly bent one may need a start near a corner. */
export const locateInElements = mapField({
  name: 'locateInElements',
  args: {
    position: fieldIn(Vec3f64),
    boxes: boxLocatorIn(),
    landmarks: wholeIn(Vec3f64),
    ...tableArgs,
  },
  returns: { cell: Id, at: Vec3f64 },
  uses: { invert, cellMath, lerp: vecMath.lerp, NEWTON, ROW, PYRAMID: Shape.pyramid },
  body: ({ position, boxes, landmarks, coefficients, forms, channels }, uses) => {
    const { invert, cellMath, lerp, NEWTON, ROW, PYRAMID } = uses;
    let [attempt, cursor] = [0, 0];
    while (attempt < ROW) {
      const found = boxes.next(position, cursor);
      const cell = found.box;
      if (cell < 0) [attempt, cursor] = [cursor === 0 ? ROW : attempt + 1, 0];
      if (cell < 0) continue;
      cursor = found.cursor;
      const form = forms.get(cell * (channels.length - 1));
      const shape = form[2];
      const start = lerp(landmarks.get(ROW * shape), landmarks.get(ROW * shape + attempt), 0.8);
      const { at, miss } = invert(coefficients, form, channels.get(1), position, start);
      // An element's pyramid narrows towards its apex, where that of `cellMath` stays a square.
      const [r, s, t] = at;
      const rise = shape === PYRAMID && t < 1 ? t : 0;
      const square: Vec3 = [(r - rise / 2) / (1 - rise), (s - rise / 2) / (1 - rise), t];
      if (miss <= NEWTON.tolerance && cellMath.contains(shape, 2, square, NEWTON.tolerance))
        return { cell, at };
    }
    return { cell: -1, at: [0, 0, 0] };
  },
});

export const evaluateAttribute = mapField({
  name: 'evaluateAttribute',
  args: {
    cell: fieldIn(Id),
    at: fieldIn(Vec3f64),
    attribute: constant(Id),
    blank: constant(Float64),
    numbers: wholeOut(Float64),
    ...tableArgs,
  },
  uses: { evaluate },
  body: (
    { cell, at, attribute, blank, numbers, coefficients, forms, channels, index },
    { evaluate },
  ) => {
    const width = channels.get(attribute + 1) - channels.get(attribute);
    const [first, size, shape, p, q, r] = forms.get(
      Math.max(cell, 0) * (channels.length - 1) + attribute,
    );
    for (let c = 0; c < width; c++) {
      const value = cell < 0 ? blank : evaluate(coefficients, first + c * size, shape, p, q, r, at);
      numbers.set(width * index + c, value);
    }
  },
});

export const nearestElementCorner = mapField({
  name: 'nearestElementCorner',
  args: {
    cell: fieldIn(Id),
    at: fieldIn(Vec3f64),
    mesh: wholeCellsIn(),
    landmarks: wholeIn(Vec3f64),
    ...tableArgs,
  },
  returns: Id,
  uses: { distance: vecMath.distance, ROW },
  body: ({ cell, at, mesh, landmarks, forms, channels }, { distance, ROW }) => {
    if (cell < 0) return -1;
    const row = ROW * forms.get(cell * (channels.length - 1))[2];
    let [nearest, least] = [0, 4];
    for (let n = 0; n < ROW - 1; n++) {
      const corner = landmarks.get(row + 1 + n);
      const gap = distance(corner, at);
      if (gap < least && distance(corner, landmarks.get(row)) > 0) [nearest, least] = [n, gap];
    }
    return mesh.get(cell)[nearest];
  },
});
