import {
  type ArrayHandle,
  axesOf,
  castArray,
  uniformLayoutOf,
  wrapArray,
} from '@meshwright/arrays';
import { type ExplicitCells, Shape, toExplicitCells } from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { Id, Int64, LimitError, MAX_ID } from '@meshwright/types';
import { hasCurvedHexahedra, swapHexahedronEdges } from '../../model/hexahedron-order.js';
import type { DataSetKind } from '../../model/natural-kind.js';
import type { Parts } from '../../model/output.js';
import { POLY_KINDS } from '../../model/poly-data.js';
import { packPolyhedra } from '../../model/polyhedra.js';
import { type PolyList, toPolyData } from '../../model/to-poly-data.js';
import { numberParts, type Style, TYPE_NAMES } from './arrays.js';

const POLY_KEYWORDS = {
  vertices: 'VERTICES',
  lines: 'LINES',
  polygons: 'POLYGONS',
  strips: 'TRIANGLE_STRIPS',
};
const CELLS_PER_PIECE = 1 << 14;

function* positions(keyword: string, values: ArrayHandle, style: Style): Parts {
  yield `${keyword} ${values.length} ${TYPE_NAMES[values.type.scalar.name]}\n`;
  yield* numberParts(values, style);
}

function dimensions({ cells }: DataSet): string {
  return `DIMENSIONS ${cells.kind === 'structured' ? cells.dimensions.join(' ') : ''}\n`;
}

/** The form before version 5: each cell's size, and then its ids. Text has a line for each cell. */
function* packedCells(offsets: Int32Array, ids: Int32Array, { isBinary }: Style): Parts {
  for (let first = 0; first + 1 < offsets.length; first += CELLS_PER_PIECE) {
    const end = Math.min(first + CELLS_PER_PIECE, offsets.length - 1);
    const packed = new DataView(
      new ArrayBuffer(isBinary ? 4 * (end - first + offsets[end] - offsets[first]) : 0),
    );
    let text = '';
    for (let cell = first, to = 0; cell < end; cell++) {
      const [start, stop] = [offsets[cell], offsets[cell + 1]];
      if (isBinary) {
        packed.setInt32(4 * to++, stop - start);
        for (let at = start; at < stop; at++) packed.setInt32(4 * to++, ids[at]);
      } else {
        text += `${stop - start} ${ids.subarray(start, stop).join(' ')}\n`;
      }
    }
    yield isBinary ? new Uint8Array(packed.buffer) : text;
  }
  if (isBinary) yield '\n';
}

function* cellListParts(keyword: string, { offsets, connectivity }: PolyList, style: Style): Parts {
  if (style.version === '4.2') {
    const [count, size] = [offsets.length - 1, offsets.length - 1 + connectivity.length];
    if (size > MAX_ID) {
      throw new LimitError(
        `${style.target.path}: Version 4.2 holds at most ${MAX_ID} cells and ids together, not ${size}. Write version 5.1 instead.`,
      );
    }
    yield `${keyword} ${count} ${size}\n`;
    yield* packedCells(offsets.toTypedArray(), connectivity.toTypedArray(), style);
    return;
  }
  yield `${keyword} ${offsets.length} ${connectivity.length}\n`;
  for (const [name, ids] of Object.entries({ OFFSETS: offsets, CONNECTIVITY: connectivity })) {
    // As VTK writes them, which is the one type that all readers take.
    yield `${name} vtktypeint64\n`;
    yield* numberParts(style.isBinary ? castArray(ids, Int64) : ids, style);
  }
}

/** `cells` with the point order that readers expect of curved hexahedra before version 5.1. */
function inOldOrder(cells: ExplicitCells, fields: readonly Field[]): ExplicitCells {
  const shapes = cells.shapes.toTypedArray();
  if (!hasCurvedHexahedra(shapes)) return cells;
  const ids = cells.connectivity.toTypedArray().slice();
  swapHexahedronEdges(shapes, cells.offsets.toTypedArray(), ids, fields);
  return { ...cells, connectivity: wrapArray(ids) };
}

/** The list of `cells` with each polyhedron's face stream in place of its points. */
function withFaceStreams(cells: ExplicitCells): PolyList {
  if (!cells.faces) return cells;
  const [shapes, starts, ids] = [
    cells.shapes.toTypedArray(),
    cells.offsets.toTypedArray(),
    cells.connectivity.toTypedArray(),
  ];
  const { streams, ends } = packPolyhedra(shapes, cells.faces);
  const [offsets, connectivity] = [
    new Int32Array(starts.length),
    new Int32Array(streams.length + ids.length),
  ];
  let streamStart = 0;
  shapes.forEach((shape, cell) => {
    const entries =
      shape === Shape.polyhedron
        ? streams.subarray(streamStart, (streamStart = ends[cell]))
        : ids.subarray(starts[cell], starts[cell + 1]);
    connectivity.set(entries, offsets[cell]);
    offsets[cell + 1] = offsets[cell] + entries.length;
  });
  return {
    offsets: wrapArray(offsets),
    connectivity: wrapArray(connectivity.subarray(0, offsets.at(-1))),
  };
}

/** For each kind of data set, its keyword and the sections that hold its points and cells. */
export const GEOMETRIES: Record<
  DataSetKind,
  { keyword: string; parts(data: DataSet, style: Style): Parts }
> = {
  vti: {
    keyword: 'STRUCTURED_POINTS',
    parts(data) {
      const { origin, spacing } = uniformLayoutOf(data.points)!;
      return [dimensions(data), `SPACING ${spacing.join(' ')}\nORIGIN ${origin.join(' ')}\n`];
    },
  },
  vtr: {
    keyword: 'RECTILINEAR_GRID',
    *parts(data, style) {
      yield dimensions(data);
      for (const [a, axis] of axesOf(data.points)!.entries())
        yield* positions(`${'XYZ'[a]}_COORDINATES`, axis, style);
    },
  },
  vts: {
    keyword: 'STRUCTURED_GRID',
    *parts(data, style) {
      yield dimensions(data);
      yield* positions('POINTS', data.points, style);
    },
  },
  vtp: {
    keyword: 'POLYDATA',
    *parts(data, style) {
      yield* positions('POINTS', data.points, style);
      const { lists } = toPolyData(data, style.target);
      for (const kind of POLY_KINDS)
        if (lists[kind]) yield* cellListParts(POLY_KEYWORDS[kind], lists[kind], style);
    },
  },
  vtu: {
    keyword: 'UNSTRUCTURED_GRID',
    *parts(data, style) {
      yield* positions('POINTS', data.points, style);
      if (data.cellCount === 0) return;
      const cells = toExplicitCells(data.cells);
      const ordered = style.version === '4.2' ? inOldOrder(cells, data.fields) : cells;
      yield* cellListParts('CELLS', withFaceStreams(ordered), style);
      yield `CELL_TYPES ${cells.cellCount}\n`;
      yield* numberParts(castArray(cells.shapes, Id), style);
    },
  },
};
