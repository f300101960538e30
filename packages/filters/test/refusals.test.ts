import { referenceCell, Shape } from '@meshwright/cells';
import { unstructuredMesh } from '@meshwright/dataset';
import { expect, test } from 'vitest';
import { externalFaces, tetrahedralize } from '../src/index.js';
import { range } from './meshes.js';

test.for([externalFaces, tetrahedralize])(
  '$name says how to store a convex point set, which tessellate would leave as it is',
  async (filter) => {
    const mesh = unstructuredMesh({
      points: referenceCell(Shape.wedge).corners.flat(),
      shapes: [Shape.convexPointSet],
      offsets: [0, 6],
      connectivity: range(6),
    });
    await expect(filter(mesh)).rejects.toThrow(
      /convex-point-set\. Such a cell does not list its faces\. Store it as a polyhedron/,
    );
  },
);
