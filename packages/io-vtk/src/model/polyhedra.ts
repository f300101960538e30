import { allocateTypedArray, indexArray } from '@meshwright/arrays';
import { type ExplicitParts, type PolyhedronFaces, Shape } from '@meshwright/cells';
import { DataError, Id, LimitError, MAX_ID } from '@meshwright/types';
import { type CellList, cellList } from './cell-list.js';

// VTK describes a polyhedron by a face stream: the number of faces, and then for each face its
// number of points and their ids.

/** The number of faces in the face stream of `cell`, which must fill `stream` exactly. */
function checkedFaceCount(stream: Int32Array, cell: number): number {
  let [at, faces] = [1, 0];
  for (; at < stream.length && stream[at] >= 0; at += stream[at] + 1) faces++;
  if (at === stream.length && faces === stream[0]) return faces;
  throw new DataError(
    `Cell ${cell} is a polyhedron, but its ${stream.length} entries are not a count of faces followed by that many faces.`,
  );
}

/** Splits a list in which polyhedra appear as face streams into cells of points, and faces. */
export function unpackPolyhedra(
  shapes: Uint8Array,
  list: CellList,
): CellList & Required<Pick<ExplicitParts, 'faces'>> {
  const entriesOf = (cell: number): Int32Array =>
    list.connectivity.array.subarray(list.offsets.get(cell), list.offsets.get(cell + 1));

  const cellOffsets = allocateTypedArray(Id, shapes.length + 1);
  let cornerCount = 0;
  shapes.forEach((shape, cell) => {
    let faces = 0;
    if (shape === Shape.polyhedron) {
      const stream = entriesOf(cell);
      faces = checkedFaceCount(stream, cell);
      cornerCount += stream.length - 1 - faces;
    }
    cellOffsets[cell + 1] = cellOffsets[cell] + faces;
  });

  const faceCount = cellOffsets[shapes.length];
  const faceOffsets = allocateTypedArray(Id, faceCount + 1);
  const corners = allocateTypedArray(Id, cornerCount);
  const offsets = allocateTypedArray(Id, shapes.length + 1);
  const points = new Int32Array(list.connectivity.length);
  let [corner, point] = [0, 0];
  shapes.forEach((shape, cell) => {
    const entries = entriesOf(cell);
    if (shape === Shape.polyhedron) {
      const firstCorner = corner;
      for (let face = cellOffsets[cell], at = 1; face < cellOffsets[cell + 1]; face++) {
        for (let left = entries[at++]; left > 0; left--) corners[corner++] = entries[at++];
        faceOffsets[face + 1] = corner;
      }
      // Each point once, in rising order, as VTK lists them.
      const sorted = corners.slice(firstCorner, corner).sort();
      for (let i = 0; i < sorted.length; i++) {
        if (i === 0 || sorted[i] !== sorted[i - 1]) points[point++] = sorted[i];
      }
    } else {
      points.set(entries, point);
      point += entries.length;
    }
    offsets[cell + 1] = point;
  });

  const connectivity = allocateTypedArray(Id, point);
  connectivity.set(points.subarray(0, point));
  const faceIds = indexArray(faceCount);
  return {
    ...cellList(offsets, connectivity),
    faces: { cellOffsets, faceIds, offsets: faceOffsets, connectivity: corners },
  };
}

/** The face streams of all polyhedra, and where each cell's stream ends: -1 for other shapes. */
export function packPolyhedra(
  shapes: Uint8Array,
  faces: PolyhedronFaces,
): { streams: Int32Array; ends: Int32Array } {
  const cellOffsets = faces.cellOffsets.toTypedArray();
  const faceIds = faces.faceIds.toTypedArray();
  const offsets = faces.offsets.toTypedArray();
  const corners = faces.connectivity.toTypedArray();

  const size =
    shapes.reduce((sum, shape) => (shape === Shape.polyhedron ? sum + 1 : sum), 0) +
    faceIds.reduce((sum, face) => sum + 1 + offsets[face + 1] - offsets[face], 0);
  if (size > MAX_ID) {
    throw new LimitError(`A file's polyhedra take at most ${MAX_ID} entries, not ${size}.`);
  }
  const streams = allocateTypedArray(Id, size);
  const ends = allocateTypedArray(Id, shapes.length).fill(-1);
  let at = 0;
  shapes.forEach((shape, cell) => {
    if (shape !== Shape.polyhedron) return;
    streams[at++] = cellOffsets[cell + 1] - cellOffsets[cell];
    for (let entry = cellOffsets[cell]; entry < cellOffsets[cell + 1]; entry++) {
      const face = faceIds[entry];
      streams[at++] = offsets[face + 1] - offsets[face];
      for (let i = offsets[face]; i < offsets[face + 1]; i++) streams[at++] = corners[i];
    }
    ends[cell] = at;
  });
  return { streams: streams.subarray(0, at), ends };
}
