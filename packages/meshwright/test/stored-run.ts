// What the files in stored/1 were written from. It uses every entry that Meshwright adds to a format.
import {
  arrayFrom,
  cellField,
  PartitionedDataSet,
  pointField,
  Shape,
  textField,
  UInt8,
  unstructuredMesh,
  wrapArray,
} from '../src/node.js';

function domain(domainId, x) {
  return unstructuredMesh({
    points: [x, 0, 0, x + 1, 0, 0, x, 1, 0, x, 0, 1, x + 1, 1, 1],
    shapes: [Shape.tetrahedron, Shape.tetrahedron],
    offsets: [0, 4, 8],
    connectivity: [0, 1, 2, 3, 1, 2, 3, 4],
    fields: [
      pointField('x', [x, x + 1, x, x, x + 1], { role: 'scalars', units: 'm' }),
      pointField(
        'flux/area',
        wrapArray(
          Float32Array.from({ length: 15 }, (_, n) => n / 4),
          3,
        ),
        {
          role: 'vectors',
          componentNames: ['u', 'v', 'w'],
        },
      ),
      cellField('x', [x + 0.25, x + 0.5]),
      cellField('wet', arrayFrom(UInt8, [1, 0]), { bits: true }),
      textField('rock', 'cell', ['grès', 'slate, "grey"']),
    ],
    metadata: { domainId, cycle: 12, time: 0.75 },
  });
}

export const storedRun = new PartitionedDataSet([domain(0, 0), domain(1, 2)]);
