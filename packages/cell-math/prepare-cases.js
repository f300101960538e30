// The last step of the build: derives the cases that take long, and stores them in place of src/prepared.ts.
import { rmSync, writeFileSync } from 'node:fs';
import { referenceCell, Shape } from '@meshwright/cells';
import { derivations } from './dist/derived.js';
import { clipCase, contourCases } from './dist/internal.js';

/** The declaration of all that has been derived since the last one. */
function declared(name) {
  const texts = [...derivations].map(([key, value]) => [key, JSON.stringify(value)]);
  derivations.clear();
  return `export const ${name} = ${JSON.stringify(Object.fromEntries(texts))};\n`;
}

for (const shape of [Shape.voxel, Shape.hexahedron]) contourCases(shape);
const contours = declared('contours');

for (const shape of [
  Shape.tetrahedron,
  Shape.pyramid,
  Shape.wedge,
  Shape.voxel,
  Shape.hexahedron,
]) {
  const { corners } = referenceCell(shape);
  for (let high = 0; high < 2 ** corners.length; high++) {
    const signs = corners.map((_, point) => ((high >> point) & 1 ? 1 : -1));
    clipCase(shape, signs);
  }
}

writeFileSync('dist/prepared.js', contours + declared('clips'));
rmSync('dist/prepared.js.map', { force: true });
