import { allocateArray, type ArrayHandle, constantArray, discardArray } from '@meshwright/arrays';
import { type CellSet, type IdArray, Shape } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { faceSpan, faceTable, faceTableIn, startsOf } from '@meshwright/engine/internal';
import { Id, Id2, MAX_ID, UInt8 } from '@meshwright/types';
import {
  type ArrayWriter,
  countsToOffsets,
  fieldIn,
  repeatIndices,
  visitCells,
  wholeOut,
} from '@meshwright/worklet';
import { cornerAround, stripTriangle } from './perimeter.js';

/** The edges of each cell in turn. One that two cells share is there twice. */
export interface CellEdges {
  /** The two points of each, the lower first. */
  readonly edges: ArrayHandle<typeof Id2>;
  /** 1 where the cell runs along it from the lower point to the higher, and else 0. */
  readonly rises: ArrayHandle<typeof UInt8>;
  readonly cellIds: IdArray;
}

interface Outputs {
  readonly edges: ArrayWriter<[number, number]>;
  readonly rises: ArrayWriter<number>;
}

/** Writes an edge unless it has collapsed, and gives the place for the next. */
function add({ edges, rises }: Outputs, at: number, from: number, to: number): number {
  if (from === to) return at;
  edges.set(at, [Math.min(from, to), Math.max(from, to)]);
  rises.set(at, from < to ? 1 : 0);
  return at + 1;
}

/** Gives the number of edges, so it also counts them, when its outputs are discarded. */
const listEdges = visitCells({
  name: 'listEdges',
  args: { ...faceTableIn, first: fieldIn(Id), edges: wholeOut(Id2), rises: wholeOut(UInt8) },
  returns: Id,
  uses: { add, faceSpan, cornerAround, stripTriangle, Shape },
  body: (
    { table, record, first, edges, rises, shape, pointIds, pointCount },
    { add, faceSpan, cornerAround, stripTriangle, Shape },
  ) => {
    const outputs = { edges, rises };
    let at = first;
    if (shape === Shape.line || shape === Shape.polyLine) {
      for (let n = 1; n < pointCount; n++) at = add(outputs, at, pointIds[n - 1], pointIds[n]);
    } else if (shape === Shape.triangleStrip) {
      for (let n = 0; n + 2 < pointCount; n++) {
        const { ids, isProper } = stripTriangle(pointIds, n);
        for (let k = 0; k < 3; k++) if (isProper) at = add(outputs, at, ids[k], ids[(k + 1) % 3]);
      }
    } else if (shape >= Shape.triangle && shape <= Shape.quad) {
      for (let n = 0; n < pointCount; n++)
        at = add(
          outputs,
          at,
          pointIds[cornerAround(shape, n)],
          pointIds[cornerAround(shape, (n + 1) % pointCount)],
        );
    }
    // A solid's faces run along each edge once either way.
    for (let face = 0; face < table.get(record); face++) {
      const [start, end] = faceSpan(table, record, face);
      for (let n = start; n < end; n++) {
        const [from, to] = [
          pointIds[table.get(n)],
          pointIds[table.get(n + 1 < end ? n + 1 : start)],
        ];
        if (from < to) at = add(outputs, at, from, to);
      }
    }
    return at - first;
  },
});

/** The edges of linear cells. Those between a strip's triangles count. */
export async function cellEdges(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<CellEdges> {
  const mesh = { cells, ...(await faceTable(cells, points, context)) };
  const counts = await context.invoke(listEdges, {
    ...mesh,
    first: constantArray(Id, 0, cells.cellCount),
    edges: discardArray(Id2, MAX_ID),
    rises: discardArray(UInt8, MAX_ID),
  });
  const { offsets, total } = await countsToOffsets(counts, context);
  const outputs = { edges: allocateArray(Id2, total), rises: allocateArray(UInt8, total) };
  await context.invoke(
    listEdges,
    { ...mesh, first: startsOf(offsets), ...outputs },
    { into: counts },
  );
  return { ...outputs, cellIds: await repeatIndices(counts, context) };
}
