import { allocateTypedArray } from '@meshwright/arrays';
import { type ExplicitParts, Shape } from '@meshwright/cells';
import { Id } from '@meshwright/types';
import { blaming } from '../../model/blame.js';
import { Ids } from '../../model/ids.js';
import { unpackPolyhedra } from '../../model/polyhedra.js';
import type { CellArrays } from './cell-arrays.js';

type Faces = NonNullable<ExplicitParts['faces']>;

/** Before version 2.3: a face stream for each polyhedron, and where each ends. */
async function readFaceStreams(arrays: CellArrays, shapes: Uint8Array): Promise<Faces> {
  const { array: ends } = await arrays.reader.ids(arrays.request('faceoffsets', shapes.length));
  const offsets = allocateTypedArray(Id, shapes.length + 1);
  shapes.forEach((shape, cell) => {
    offsets[cell + 1] = shape === Shape.polyhedron ? ends[cell] : offsets[cell];
    if (offsets[cell + 1] >= offsets[cell]) return;
    throw arrays.error(
      `Expected the faceoffsets of polyhedra to rise, but cell ${cell} has ${ends[cell]}.`,
    );
  });
  const connectivity = await arrays.reader.ids(arrays.request('faces', offsets.at(-1)));
  return blaming(
    arrays.reader.xml,
    arrays.group.start,
    () => unpackPolyhedra(shapes, { offsets: Ids.of(offsets), connectivity }).faces,
  );
}

/** From version 2.3 on: one list of faces, which polyhedra may share. */
async function readSharedFaces(arrays: CellArrays, shapes: Uint8Array): Promise<Faces> {
  const cells = await arrays.list('polyhedron_offsets', 'polyhedron_to_faces', shapes.length);
  const faces = await arrays.list('face_offsets', 'face_connectivity');
  return {
    cellOffsets: cells.offsets.array,
    faceIds: cells.connectivity.array,
    offsets: faces.offsets.array,
    connectivity: faces.connectivity.array,
  };
}

/** Reads the faces of the polyhedra among `shapes`, if there are any. */
export async function readFaces(
  arrays: CellArrays,
  shapes: Uint8Array,
): Promise<Faces | undefined> {
  if (!shapes.includes(Shape.polyhedron)) return undefined;
  return (arrays.has('polyhedron_offsets') ? readSharedFaces : readFaceStreams)(arrays, shapes);
}
