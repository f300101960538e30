import { arrayFrom } from '@meshwright/arrays';
import { Float32, Float64, Id, UInt32 } from '@meshwright/types';
import { expect, test } from 'vitest';
import { compile, inferTypes } from '../src/internal.js';
import { fieldIn, invoke, mapField, wholeIn } from '../src/index.js';

/** The machine type of what `body` returns. */
async function typeOfResult(body) {
  const args = { x: fieldIn(Float32), n: fieldIn(Id), u: fieldIn(UInt32), table: wholeIn(Float32) };
  const given = {
    x: arrayFrom(Float32, [1]),
    n: arrayFrom(Id, [1]),
    u: arrayFrom(UInt32, [1]),
    table: arrayFrom(Float32, [1]),
  };
  let kernel;
  const device = { name: 'capture', run: async (launch) => void ({ kernel } = compile(launch)) };
  await invoke(mapField({ args, returns: Float64, body }), given, { device });
  return inferTypes(kernel).typeOf(kernel.body.at(-1).value);
}

test.for([
  ['int', ({ n }) => n * 2 + 1],
  ['float', ({ n }) => n * 0.5],
  ['float', ({ n }) => n / 2],
  ['int', ({ n }) => Math.floor(n / 2)],
  ['float', ({ x }) => Math.floor(x)],
  ['int', ({ x }) => x | 0],
  ['uint', ({ n }) => n >>> 0],
  ['int', ({ u }) => u >>> 1],
  ['uint', ({ u }) => u + 1],
  ['int', ({ n }) => Math.max(n, 0)],
  ['float', ({ n }) => Math.sqrt(n)],
  // A sum that starts from a whole literal takes the type of what is added to it.
  [
    'float',
    ({ x, n }) => {
      let sum = 0;
      for (let i = 0; i < n; i++) sum += x;
      return sum;
    },
  ],
  // A counter is an integer because it meets one, or because it is an index.
  [
    'int',
    ({ n }) => {
      let i = 0;
      while (i < n) i++;
      return i;
    },
  ],
  [
    'int',
    ({ table }) => {
      let i = 0;
      while (table.get(i) > 0) i++;
      return i;
    },
  ],
  // `1.0` and `1` are the same literal, so a product of literals must not be taken for an integer.
  [
    'float',
    ({ x }) => {
      let scale = 1.0;
      while (scale < x) scale *= 10;
      return scale;
    },
  ],
])('%s: %s', async ([type, body]) => {
  expect(await typeOfResult(body)).toBe(type);
});
