import { type ArrayHandle, permutedArray, wrapArray } from '@meshwright/arrays';
import { allocateIds, IdBuffer } from '../id-buffer.js';
import type { IdLists } from './relation.js';

/** The faces of all cells, and which of them each cell has. */
export interface FaceLists extends IdLists {
  readonly cellOffsets: Int32Array;
  readonly faceIds: Int32Array;
}

/** Finds which way each face of one cell after another points. */
class Winding {
  /** For each face of the cell: 1 if it points outward, -1 if inward. */
  readonly signs: number[] = [];
  /** The points that faces use, numbered afresh, so that no table is as long as the coordset. */
  readonly #corners: Int32Array;
  readonly #xyz: ArrayLike<number>;
  // The cell's edges, chained by their lower point: the other point, the face, the way it runs
  // along the edge, and the next edge of the chain.
  readonly #firstEdge: Int32Array;
  readonly #edges: number[] = [];

  constructor(
    private readonly faces: FaceLists,
    points: ArrayHandle,
  ) {
    const used = new IdBuffer();
    const numberOf = allocateIds(faces.connectivity.reduce((a, b) => Math.max(a, b), 0) + 1);
    this.#corners = faces.connectivity.map((point) => {
      if (numberOf[point] === 0) used.push(point);
      return (numberOf[point] ||= used.length) - 1;
    });
    const { width } = points.type;
    // A cell with no volume has no outside, so its faces only come to agree with one another.
    this.#xyz =
      width === 3
        ? (permutedArray(points, wrapArray(used.ids)).toTypedArray() as Float64Array)
        : [];
    this.#firstEdge = allocateIds(used.length).fill(-1);
  }

  orient(ids: Int32Array): void {
    const { signs } = this;
    signs.length = ids.length;
    signs.fill(0);
    const center = this.#linkEdges(ids);
    for (let seed = 0; seed < ids.length; seed++) {
      if (signs[seed] !== 0) continue;
      // Faces that agree run along a shared edge in opposite ways. That settles a whole shell but
      // for one sign, which its volume gives. So a cell need not be convex.
      const shell = [seed];
      signs[seed] = 1;
      for (const face of shell) this.#spread(ids[face], face, shell);
      const volume = shell.reduce(
        (sum, face) => sum + signs[face] * this.#cone(ids[face], center),
        0,
      );
      if (volume < 0) for (const face of shell) signs[face] *= -1;
    }
    for (const id of ids) this.#eachEdge(id, (low) => (this.#firstEdge[low] = -1));
  }

  #eachEdge(id: number, visit: (low: number, high: number, way: number) => void): void {
    const [start, end] = [this.faces.offsets[id], this.faces.offsets[id + 1]];
    for (let at = start; at < end; at++) {
      const [from, to] = [this.#corners[at], this.#corners[at + 1 < end ? at + 1 : start]];
      if (from !== to) visit(Math.min(from, to), Math.max(from, to), from < to ? 1 : -1);
    }
  }

  /** Chains the cell's edges, and gives the mean of their midpoints. */
  #linkEdges(ids: Int32Array): number[] {
    const [edges, xyz, sum] = [this.#edges, this.#xyz, [0, 0, 0]];
    edges.length = 0;
    ids.forEach((id, face) =>
      this.#eachEdge(id, (low, high, way) => {
        this.#firstEdge[low] = edges.push(high, face, way, this.#firstEdge[low]) - 4;
        for (let c = 0; c < 3; c++) sum[c] += xyz[3 * low + c] + xyz[3 * high + c];
      }),
    );
    return sum.map((total) => total / (edges.length / 2));
  }

  #spread(id: number, face: number, shell: number[]): void {
    const [edges, { signs }] = [this.#edges, this];
    this.#eachEdge(id, (low, high, way) => {
      for (let edge = this.#firstEdge[low]; edge >= 0; edge = edges[edge + 3]) {
        const other = edges[edge + 1];
        if (edges[edge] !== high || signs[other] !== 0) continue;
        signs[other] = -signs[face] * way * edges[edge + 2];
        shell.push(other);
      }
    });
  }

  /** Six times the signed volume between a face and `apex`. */
  #cone(id: number, apex: readonly number[]): number {
    const [start, end] = [this.faces.offsets[id], this.faces.offsets[id + 1]];
    const along = (at: number, c: number): number => this.#xyz[3 * this.#corners[at] + c] - apex[c];
    let volume = 0;
    for (let at = start + 1; at + 1 < end; at++) {
      for (let c = 0; c < 3; c++) {
        const [u, v] = [(c + 1) % 3, (c + 2) % 3];
        volume +=
          along(start, c) * (along(at, u) * along(at + 1, v) - along(at, v) * along(at + 1, u));
      }
    }
    return volume;
  }
}

/**
 * Blueprint stores a face once for the cells on both its sides, and in either direction. This gives
 * each cell faces that run counter-clockwise seen from outside, by adding reversed copies.
 */
export function turnFacesOutward(faces: FaceLists, points: ArrayHandle): FaceLists {
  const { cellOffsets, faceIds, offsets, connectivity } = faces;
  const [winding, faceCount] = [new Winding(faces, points), offsets.length - 1];
  const [copied, copyOf] = [new IdBuffer(), allocateIds(faceCount)];
  const turnedIds = allocateIds(faceIds.length);
  let length = connectivity.length;
  for (let cell = 0; cell + 1 < cellOffsets.length; cell++) {
    const ids = faceIds.subarray(cellOffsets[cell], cellOffsets[cell + 1]);
    winding.orient(ids);
    ids.forEach((id, face) => {
      const isInward = winding.signs[face] < 0;
      if (isInward && copyOf[id] === 0) {
        copyOf[id] = faceCount + copied.length;
        copied.push(id);
        length += offsets[id + 1] - offsets[id];
      }
      turnedIds[cellOffsets[cell] + face] = isInward ? copyOf[id] : id;
    });
  }
  if (copied.length === 0) return faces;

  const [ends, corners] = [allocateIds(offsets.length + copied.length), allocateIds(length)];
  ends.set(offsets);
  corners.set(connectivity);
  let at = connectivity.length;
  copied.ids.forEach((id, copy) => {
    for (let from = offsets[id + 1] - 1; from >= offsets[id]; from--)
      corners[at++] = connectivity[from];
    ends[faceCount + copy + 1] = at;
  });
  return { cellOffsets, faceIds: turnedIds, offsets: ends, connectivity: corners };
}
