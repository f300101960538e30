import {
  allocateArray,
  allocateTypedArray,
  constant,
  fieldIn,
  Float32,
  invoke,
  mapField,
  Vec3f,
  wrapArray,
} from 'meshwright';
import { bestOf } from './best-of.js';

const COUNT = 8_000_000;

const inverseLength = mapField({
  args: { v: fieldIn(Vec3f), scale: constant(Float32) },
  returns: Float32,
  body: ({ v, scale }) => scale / Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]),
});

function byHand(v: Float32Array, scale: number, result: Float32Array): void {
  for (let i = 0; i < result.length; i++) {
    const x = v[3 * i];
    const y = v[3 * i + 1];
    const z = v[3 * i + 2];
    result[i] = scale / Math.sqrt(x * x + y * y + z * z);
  }
}

/** A user's worklet on one thread, beside the loop that they would otherwise write. */
export async function mapWorklet(): Promise<string> {
  const numbers = allocateTypedArray(Float32, 3 * COUNT);
  for (let i = 0; i < numbers.length; i++) numbers[i] = 1 + (i % 1000);
  const [v, into, expected] = [
    wrapArray(numbers, 3),
    allocateArray(Float32, COUNT),
    allocateTypedArray(Float32, COUNT),
  ];

  const hand = await bestOf(() => byHand(numbers, 2, expected));
  const ours = await bestOf(() =>
    invoke(inverseLength, { v, scale: 2 }, { device: 'serial', into }),
  );
  if (!into.toTypedArray().every((value, i) => value === expected[i]))
    throw new Error('The results differ.');
  return `${ours.toFixed(1)} ms for ${COUNT} Vecs, against ${hand.toFixed(1)} ms by hand: ${(ours / hand).toFixed(2)} times`;
}
