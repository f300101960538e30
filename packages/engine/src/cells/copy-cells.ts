// The one way in which filters copy cells, whatever the cell set and wherever its arrays lie.
import { arrayFrom, type ArrayHandle, indexArray, permutedArray } from '@meshwright/arrays';
import {
  type CellSet,
  type ExplicitCells,
  explicitCells,
  type IdArray,
  permutedCells,
  type PolyhedronFaces,
  Shape,
  shapeInfo,
  shapesOf,
  singleShapeCells,
  type SingleShapeCells,
} from '@meshwright/cells';
import { Id, UInt8 } from '@meshwright/types';
import { gather, indicesWhere, shapesPresent, visitCells, wholeOut } from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';
import type { NewMesh } from '../contract/definition.js';
import { allocateConnectivity, copyLists, type IdLists, renumber, usedIds } from './ids.js';

/** An ordinary cell set, which lists the points of each cell. */
export type ListedCells = SingleShapeCells | ExplicitCells;

/** The declaration of the option that every filter built on {@link extractCells} has. */
export const keepPointsOption = {
  type: 'boolean',
  default: false,
  description: 'Keep the points that no cell uses any more, so that point ids stay the same.',
} as const;

/** Cells over `lists`: a single-shape set if they all have one shape of a fixed size. */
export async function listedCells(
  parts: IdLists & Pick<ExplicitCells, 'shapes' | 'pointCount' | 'faces'>,
  context: FilterContext,
): Promise<ListedCells> {
  const cells = explicitCells(parts);
  const [shape, ...others] = await shapesPresent(cells, context);
  const isPlain = shape && others.length === 0 && shapeInfo(shape).pointCount;
  return isPlain ? singleShapeCells({ ...parts, shape }) : cells;
}

const listPoints = visitCells({
  name: 'listPoints',
  args: { connectivity: wholeOut(Id) },
  body: ({ connectivity, pointIds, pointCount, index }) => {
    for (let n = 0; n < pointCount; n++) connectivity.set(index * pointCount + n, pointIds[n]);
  },
});

/** The faces of the chosen cells. Neighbours that shared a face still do. */
async function copyFaces(
  faces: PolyhedronFaces,
  chosen: IdArray,
  context: FilterContext,
): Promise<PolyhedronFaces> {
  const ofCells = { offsets: faces.cellOffsets, connectivity: faces.faceIds };
  const { offsets: cellOffsets, connectivity: faceIds } = await copyLists(ofCells, chosen, context);
  const { kept, numbers } = await usedIds(faceIds, faces.offsets.length - 1, context);
  await renumber(faceIds, numbers, context);
  return { cellOffsets, faceIds, ...(await copyLists(faces, kept, context)) };
}

/** The same cells over the same points, in new arrays. To copy only some, pass `permutedCells`. */
export async function copyCells(cells: CellSet, context: FilterContext): Promise<ListedCells> {
  const { pointCount, cellCount } = cells;
  const source = cells.kind === 'permuted' ? cells.source : cells;
  if (source.kind === 'explicit') {
    const chosen = cells.kind === 'permuted' ? cells.cellIds : indexArray(cellCount);
    const hasFaces =
      source.faces && (await shapesPresent(cells, context)).includes(Shape.polyhedron);
    const shapes = await gather(source.shapes, chosen, context);
    const faces = hasFaces ? await copyFaces(source.faces, chosen, context) : undefined;
    return listedCells(
      { ...(await copyLists(source, chosen, context)), shapes, faces, pointCount },
      context,
    );
  }
  const pointsPerCell =
    source.kind === 'structured' ? 2 ** source.extents.length : source.pointsPerCell;
  const connectivity = allocateConnectivity(pointsPerCell * cellCount);
  await context.invoke(listPoints, { cells, connectivity });
  return singleShapeCells({ shape: source.shape, pointsPerCell, connectivity, pointCount });
}

/** Gives the points of `cells` new numbers, by overwriting its arrays: they must be the caller's own. */
export async function renumberPoints(
  cells: ListedCells,
  numbers: IdArray,
  pointCount: number,
  context: FilterContext,
): Promise<ListedCells> {
  await renumber(cells.connectivity, numbers, context);
  if (cells.kind === 'explicit' && cells.faces)
    await renumber(cells.faces.connectivity, numbers, context);
  return { ...cells, pointCount };
}

/**
 * The mesh of new `cells`, each of which comes from one of `cellIds`. Unless `keepPoints` is set it
 * has only the points in use, in their old order, and the arrays of `cells` are overwritten for that.
 */
export async function meshOfCells(
  cells: ListedCells,
  cellIds: IdArray,
  { keepPoints = false }: { readonly keepPoints?: boolean },
  context: FilterContext,
): Promise<NewMesh & { cells: ListedCells }> {
  const origins = { cells: { kind: 'copies', ids: cellIds } } as const;
  if (keepPoints) return { cells, origins };
  const { kept, numbers } = await usedIds(cells.connectivity, cells.pointCount, context);
  if (kept.length === cells.pointCount) return { cells, origins };
  return {
    cells: await renumberPoints(cells, numbers, kept.length, context),
    origins: { ...origins, points: { kind: 'copies', ids: kept } },
  };
}

/** The mesh of the cells whose flag is set. */
export async function extractCells(
  cells: CellSet,
  flags: ArrayHandle,
  options: { readonly keepPoints?: boolean },
  context: FilterContext,
): Promise<NewMesh & { cells: ListedCells }> {
  const ids = await indicesWhere(flags, context);
  return meshOfCells(await copyCells(permutedCells(cells, ids), context), ids, options, context);
}

/** The cells whose shape passes `test`, uncopied, and their ids. */
export async function cellsOfShapes(
  cells: CellSet,
  test: (shape: Shape) => boolean,
  context: FilterContext,
): Promise<{ cells: CellSet; ids: IdArray }> {
  const [present, shapes] = [await shapesPresent(cells, context), shapesOf(cells)];
  if (present.every(test)) return { cells, ids: indexArray(cells.cellCount) };
  const passes = Array.from({ length: 256 }, (_, shape) =>
    Number(present.includes(shape as Shape) && test(shape as Shape)),
  );
  const ids =
    typeof shapes === 'number'
      ? indexArray(0)
      : await indicesWhere(permutedArray(arrayFrom(UInt8, passes), shapes), context);
  return { cells: permutedCells(cells, ids), ids };
}
