import { localCommunicators, partitionsOf, toExplicitCells } from '../src/node.js';
import { flatten } from '@meshwright/types/internal';

const numbers = (array) => ({ type: array.type.name, values: [...array].flatMap(flatten) });

/** All that a mesh holds, as plain data. Partitions with no points and no table are left out. */
export function contentOf(data) {
  return partitionsOf(data)
    .filter(
      ({ pointCount, fields }) => pointCount > 0 || fields.some(({ values }) => values.length),
    )
    .map(({ cells, points, fields, metadata, coordinateSystem }) => {
      const { shapes, offsets, connectivity } = toExplicitCells(cells);
      return {
        metadata,
        coordinateSystem,
        cells: [shapes, offsets, connectivity].map((array) => [...array]),
        points: numbers(points),
        fields: fields.map(({ values, ...details }) => ({ ...details, ...numbers(values) })),
      };
    });
}

/** What `work` gives on each of so many ranks. A failure on one ends the others. */
export function onRanks(size, work) {
  return Promise.all(
    localCommunicators(size).map(async (communicator) => {
      try {
        return await work(communicator);
      } catch (error) {
        if (await communicator.fail(error)) throw error;
      }
    }),
  );
}
