import { expect, test } from 'vitest';
import { applyColormap, colormapNames, colormapTable, srgbToLinear } from '../src/index.js';

const entries = (table) =>
  Array.from({ length: table.length / 4 }, (_, i) => [...table.subarray(4 * i, 4 * i + 4)]);
const luminance = (colour) =>
  [0.2126, 0.7152, 0.0722].reduce((sum, w, c) => sum + w * srgbToLinear(colour[c] / 255), 0);

test("viridis is the default, and has matplotlib's ends", () => {
  expect(entries(colormapTable(undefined, 2))).toEqual([
    [0x44, 0x01, 0x54, 255],
    [0xfd, 0xe7, 0x25, 255],
  ]);
  expect(colormapNames[0]).toBe('viridis');
});

test.each(['viridis', 'inferno', 'cividis', 'grey'])('%s grows ever lighter', (name) => {
  const steps = entries(colormapTable(name, 32)).map(luminance);
  steps.slice(1).forEach((step, i) => expect(step).toBeGreaterThan(steps[i]));
});

test('blue-red diverges from a light middle', () => {
  const [low, middle, high] = entries(colormapTable('blue-red', 3));
  expect(low[2]).toBeGreaterThan(2 * low[0]);
  expect(high[0]).toBeGreaterThan(2 * high[2]);
  expect(luminance(middle)).toBeGreaterThan(0.8);
});

test.each([
  [0, 255, [0, 100.4, 255, -1, Infinity, NaN], [0, 100, 255, 0, 255, 128]],
  [255, 0, [0, 55, 255], [255, 200, 0]],
  [7, 7, [6, 7, 8], [0, 128, 255]],
  [-Number.MAX_VALUE, Number.MAX_VALUE, [0, Number.MAX_VALUE], [128, 255]],
])('from %d to %d, %j are the greys %j', (min, max, values, greys) => {
  const colours = applyColormap(values, { table: colormapTable('grey'), range: { min, max } });
  expect(entries(colours)).toEqual(greys.map((grey) => [grey, grey, grey, 255]));
});

test('an unknown name or a useless size is refused', () => {
  expect(() => colormapTable('gray')).toThrow('Did you mean "grey"');
  expect(() => colormapTable('grey', 1)).toThrow('2 to 65536');
});
