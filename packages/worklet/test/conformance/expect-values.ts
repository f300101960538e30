import { expect } from 'vitest';

export const range = (length) => Array.from({ length }, (_, i) => i);

/** The values of an array, or of a promise of one, from whatever device has them. */
export const valuesOf = async (array) => [...(await (await array).toHost())];

export async function expectValues(array, expected) {
  expect(await valuesOf(array)).toEqual(expected);
}
