// This file is not run. static-types.test.ts has the type checker read it.
import { type ArrayHandle, wrapArray } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { Float32, Id, Int64, type Vec3, Vec3f } from '@meshwright/types';
import {
  AnyScalar,
  constant,
  defineObject,
  objectIn,
  fieldIn,
  invoke,
  like,
  mapField,
  pointsIn,
  visitCells,
  wholeIn,
} from '../src/index.js';

declare const ofUnknownType: ArrayHandle;
const [vectors, scalars] = [wrapArray(new Float64Array(3), 3), wrapArray(new Float32Array(1))];

const scaled = mapField({
  args: { v: fieldIn(Vec3f), by: constant(Float32) },
  returns: { v: Vec3f, sign: Id },
  uses: { times: (a: number, b: number) => a * b },
  body: ({ v, by }, { times }) => ({
    v: [times(v[0], by), v[1] * by, v[2] * by],
    sign: Math.sign(by),
  }),
});

const results = await invoke(scaled, { v: vectors, by: 2 });
export const first: [Vec3, number] = [results.v.get(0), results.sign.get(0)];
await invoke(scaled, { v: ofUnknownType, by: 2 });

// @ts-expect-error: scalars where Vecs are declared
await invoke(scaled, { v: scalars, by: 2 });
// @ts-expect-error: Vecs of another length
await invoke(scaled, { v: wrapArray(new Float32Array(2), 2), by: 2 });
// @ts-expect-error: a typed array where a handle is wanted
await invoke(scaled, { v: new Float32Array(3), by: 2 });
// @ts-expect-error: an array where a constant is wanted
await invoke(scaled, { v: vectors, by: scalars });
// @ts-expect-error: a missing argument
await invoke(scaled, { v: vectors });
// @ts-expect-error: an unknown argument
await invoke(scaled, { v: vectors, by: 2, extra: 1 });
// @ts-expect-error: a Vec result taken for a number
export const wrong: number = results.v.get(0);

const lowest = visitCells({
  args: { f: pointsIn(AnyScalar) },
  returns: like('f'),
  body: ({ f }) => Math.min(...f),
});
await invoke(lowest, { cells: structuredCells([1]), f: scalars });
// @ts-expect-error: no cells to visit
await invoke(lowest, { f: scalars });

// @ts-expect-error: a component that is not there
mapField({ args: { v: fieldIn(Vec3f) }, returns: Float32, body: ({ v }) => v[3] });
// @ts-expect-error: a result of the wrong length
mapField({ args: { v: fieldIn(Vec3f) }, returns: Vec3f, body: ({ v }) => [v[0], v[1]] });
// @ts-expect-error: a 64-bit integer is a bigint
mapField({ args: { id: fieldIn(Int64) }, returns: Float32, body: ({ id }) => id });
// @ts-expect-error: a write to an array that is only read
mapField({ args: { table: wholeIn(Id) }, body: ({ table }) => table.set(0, 1) });
// @ts-expect-error: only cells have points
mapField({ args: {}, returns: Id, body: ({ pointCount }) => pointCount });

const line = defineObject({
  name: 'line',
  args: { slope: constant(Float32) },
  methods: { at: ({ slope }, x: number) => slope * x },
});
const plot = mapField({
  args: { x: fieldIn(Float32), curve: objectIn<{ at(x: number): number }>() },
  returns: Float32,
  body: ({ x, curve }) => curve.at(x),
});
await invoke(plot, { x: scalars, curve: line({ slope: 2 }) });
// @ts-expect-error: a part is missing
line({});
const blank = defineObject({ name: 'blank', args: {}, methods: { other: () => 1 } });
// @ts-expect-error: an object without the method
await invoke(plot, { x: scalars, curve: blank({}) });
