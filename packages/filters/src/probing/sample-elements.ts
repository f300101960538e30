import { allocateArray, type ArrayHandle, groupedArray } from '@meshwright/arrays';
import { type Shape, shapeInfo } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { type FilterContext, ghostFlags } from '@meshwright/engine';
import {
  dimensionOf,
  isGeometry,
  isStructural,
  tablesOf,
  WHY_ON_HOST,
} from '@meshwright/engine/internal';
import { boxLocator } from '@meshwright/locators';
import { ElementMesh, parseBasis } from '@meshwright/tessellation/internal';
import { Float64, floatTypeFor, vec } from '@meshwright/types';
import { shapesPresent } from '@meshwright/worklet';
import {
  evaluateAttribute,
  landmarks,
  locateInElements,
  nearestElementCorner,
} from './element-worklets.js';
import { pickOrBlank, type Samples } from './sample-mesh.js';

/** A box for each cell of the highest dimension that is no ghost, and an empty one for the others. */
async function boundsToSearch(mesh: ElementMesh, context: FilterContext): Promise<ArrayHandle> {
  const { data } = mesh;

  const highest = Math.max(...(await shapesPresent(data.cells, context)).map(dimensionOf));
  const ghosts = await ghostFlags(data, 'cell', context);
  await ghosts.toHost();
  const bounds = allocateArray(vec(Float64, 6), data.cellCount);
  for (let cell = 0; cell < data.cellCount; cell++) {
    const shape = mesh.cells.shapes[cell] as Shape;
    const isWanted = dimensionOf(shape) === highest && !ghosts.get(cell);
    const hasElement = mesh.shapeOf(cell) !== undefined;
    if (isWanted && !hasElement)
      context.warn(
        `among high-order cells, a ${shapeInfo(shape).name} is not searched. Use tessellate first.`,
      );
    const box = isWanted && hasElement && mesh.boundsOf(cell).flatMap(({ min, max }) => [min, max]);
    bounds.set(cell, (box || [1, -1, 0, 0, 0, 0]) as never);
  }
  return bounds;
}

/** Samples high-order cells and fields by their own polynomials, with no tessellation. */
export async function sampleElements(
  given: DataSet,
  positions: ArrayHandle,
  context: FilterContext,
): Promise<Samples> {
  const { invoke } = context;
  const known = given.fields.filter((field) => {
    if (field.association !== 'basis' || isGeometry(field, given) || parseBasis(field.basis))
      return true;
    context.warn(
      `the field ${JSON.stringify(field.name)} is left out, as its basis ${field.basis} is not known.`,
    );
    return false;
  });

  const data = await context.onHost(given.with({ fields: known }), WHY_ON_HOST);
  const mesh = new ElementMesh(data);
  const tables = { ...tablesOf(mesh), landmarks: landmarks() };
  const boxes = await boxLocator(await boundsToSearch(mesh, context), context);
  const { cell, at } = await invoke(locateInElements, { position: positions, boxes, ...tables });

  async function sampled(field: Field): Promise<ArrayHandle> {
    if (field.association === 'cell') return pickOrBlank(field.values, cell, context);
    const attribute = mesh.attributes.findIndex((each) => each.field === field);
    if (attribute < 0) {
      const corners = await invoke(nearestElementCorner, { cell, at, mesh: data.cells, ...tables });
      return pickOrBlank(field.values, corners, context);
    }
    const { scalar, width } = field.values.type;
    const numbers = allocateArray(floatTypeFor(scalar), width * positions.length);
    const { coefficients, forms, channels } = tables;
    await invoke(evaluateAttribute, {
      cell,
      at,
      attribute,
      blank: NaN,
      numbers,
      coefficients,
      forms,
      channels,
    });
    return width === 1 ? numbers : groupedArray(numbers, width);
  }
  const fields: Field[] = [];
  for (const field of data.fields) {
    if (field.association !== 'whole' && !isStructural(field, data))
      fields.push({ ...field, values: await sampled(field) });
  }
  return { cells: cell, fields };
}
