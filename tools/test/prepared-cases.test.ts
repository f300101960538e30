import { expect, test } from 'vitest';
import * as built from '../../packages/cell-math/dist/internal.js';
import { clips, contours } from '../../packages/cell-math/dist/prepared.js';
import * as source from '../../packages/cell-math/src/internal.js';

const [VOXEL, HEXAHEDRON] = [11, 12];

test('the cases that the build prepares are those that the source derives', () => {
  expect(Object.keys(contours)).toEqual([`contour ${VOXEL}`, `contour ${HEXAHEDRON}`]);
  // A cube's corners can be coloured in 23 ways but for turns, of which two are not cut.
  expect(Object.keys(clips).filter((key) => key.startsWith(`clip ${VOXEL} `))).toHaveLength(21);
  for (const shape of [VOXEL, HEXAHEDRON]) {
    expect(built.contourCases(shape)).toEqual(source.contourCases(shape));
    for (let high = 0; high < 256; high++) {
      const signs = Array.from({ length: 8 }, (_, point) => ((high >> point) & 1 ? 1 : -1));
      const ties = high % 3 ? 'above' : 'below';
      expect(built.clipCase(shape, signs, ties)).toEqual(source.clipCase(shape, signs, ties));
    }
  }
});
