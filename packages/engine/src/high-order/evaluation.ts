// A mesh's polynomials, as tables that worklets can evaluate.
import { allocateArray, arrayFrom, type ArrayHandle, wrapArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { type ElementMesh, evaluate } from '@meshwright/tessellation/internal';
import { Float64, Id, vec, Vec3f64 } from '@meshwright/types';
import {
  type ArrayReader,
  fieldIn,
  helper,
  mapField,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';

/** Where the coefficients start, how many a component has, the shape, and the three orders. */
const Form = vec(Id, 6);

/** A vertex holds the components of all attributes in a row. Each is a channel. */
export interface Tables {
  readonly coefficients: ArrayHandle<typeof Float64>;
  /** For each cell, the form of each attribute. */
  readonly forms: ArrayHandle<typeof Form>;
  /** Each attribute's first channel, and last, the number of channels. */
  readonly channels: IdArray;
}

export const tableArgs = {
  coefficients: wholeIn(Float64),
  forms: wholeIn(Form),
  channels: wholeIn(Id),
};

/** Each attribute's first channel, and last, the number of channels. */
export function channelsOf({ attributes }: ElementMesh): number[] {
  return attributes.reduce((starts, { width }) => [...starts, starts.at(-1)! + width], [0]);
}

export function tablesOf(mesh: ElementMesh): Tables {
  const { attributes, coefficients, data } = mesh;
  const forms = allocateArray(Form, data.cellCount * attributes.length);
  attributes.forEach(({ numbering, starts }, n) =>
    numbering.elements.forEach((element, cell) => {
      if (!element) return;
      const { scales, shape, orders } = element;
      forms.set(cell * attributes.length + n, [starts[cell], scales.length, shape, ...orders]);
    }),
  );
  return {
    coefficients: wrapArray(coefficients),
    forms,
    channels: arrayFrom(Id, channelsOf(mesh)),
  };
}

/** Fills in the channels of each vertex. One without a cell has them already. */
export const evaluateVertices = mapField({
  name: 'evaluateVertices',
  args: { ...tableArgs, cell: fieldIn(Id), at: fieldIn(Vec3f64), values: wholeOut(Float64) },
  uses: { evaluate },
  body: ({ coefficients, forms, channels, cell, at, values, index }, { evaluate }) => {
    if (cell < 0) return;
    const count = channels.length - 1;
    const row = index * channels.get(count);
    for (let attribute = 0; attribute < count; attribute++) {
      const [start, size, shape, p, q, r] = forms.get(cell * count + attribute);
      const first = channels.get(attribute);
      for (let c = 0; c < channels.get(attribute + 1) - first; c++)
        values.set(row + first + c, evaluate(coefficients, start + c * size, shape, p, q, r, at));
    }
  },
});

/** How far the worst attribute is from the linear one at a place in a simplex, as a share of what is allowed. */
export const errorAt = helper(
  { evaluate },
  ({ evaluate }) =>
    (
      coefficients: ArrayReader<number>,
      forms: ArrayReader<readonly number[]>,
      channels: ArrayReader<number>,
      allowed: ArrayReader<number>,
      values: ArrayReader<number>,
      places: ArrayReader<readonly number[]>,
      cell: number,
      vertices: readonly number[],
      weights: readonly number[],
    ): number => {
      let [x, y, z] = [0, 0, 0];
      for (let n = 0; n < vertices.length; n++) {
        const place = places.get(vertices[n]);
        x += weights[n] * place[0];
        y += weights[n] * place[1];
        z += weights[n] * place[2];
      }
      const count = channels.length - 1;
      const width = channels.get(count);
      let worst = 0;
      for (let attribute = 0; attribute < count; attribute++) {
        const [start, size, shape, p, q, r] = forms.get(cell * count + attribute);
        const first = channels.get(attribute);
        let squares = 0;
        for (let c = 0; c < channels.get(attribute + 1) - first; c++) {
          let error = evaluate(coefficients, start + c * size, shape, p, q, r, [x, y, z]);
          for (let n = 0; n < vertices.length; n++)
            error -= weights[n] * values.get(vertices[n] * width + first + c);
          const relative = error / allowed.get(attribute);
          squares += relative * relative;
        }
        if (squares > worst) worst = squares;
      }
      return Math.sqrt(worst);
    },
);
