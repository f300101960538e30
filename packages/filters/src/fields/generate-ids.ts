import { indexArray } from '@meshwright/arrays';
import { cellField, pointField } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';

/**
 * Adds each point's and each cell's index in its partition, so that they can be traced through
 * later filters. The fields take no memory.
 *
 * @example
 * const faces = await externalFaces(await generateIds(mesh));
 */
export const generateIds = defineFilter({
  name: 'generateIds',
  group: 'Fields',
  description: "Adds each point's and each cell's index in its partition.",
  options: {
    points: { type: 'boolean', default: true, description: 'Whether to number the points.' },
    cells: { type: 'boolean', default: true, description: 'Whether to number the cells.' },
    pointOutput: { type: 'text', default: 'pointIds', description: 'The name of the point field.' },
    cellOutput: { type: 'text', default: 'cellIds', description: 'The name of the cell field.' },
  },
  execute(data, { points, cells, pointOutput, cellOutput }) {
    if (points) data = data.withField(pointField(pointOutput, indexArray(data.pointCount)));
    if (cells) data = data.withField(cellField(cellOutput, indexArray(data.cellCount)));
    return Promise.resolve(data);
  },
});
