// The values at a place on what is drawn.
import type { DataSetObject } from '@meshwright/three';
import type { DrawablePart } from '@meshwright/three/drawable';
import { type Intersection, Triangle, Vector3 } from 'three';

export interface Reading {
  readonly domain: number;
  readonly cell?: number;
  readonly position: readonly number[];
  readonly values: readonly { label: string; numbers: readonly number[]; units?: string }[];
}

/** The vertices of the triangle, segment or point at `place`, and the weight of each there. */
function weightsAt(
  part: DrawablePart,
  hit: Intersection,
  place: Vector3,
  nearest: number,
): [number, number][] {
  const positionOf = (vertex: number): Vector3 =>
    new Vector3().fromArray(part.positions, 3 * vertex);
  if (hit.object.name === 'surface') {
    const vertices = [
      ...part.triangles.indices.subarray(3 * hit.faceIndex!, 3 * hit.faceIndex! + 3),
    ];
    const weights = new Triangle(...vertices.map(positionOf)).getBarycoord(place, new Vector3());
    if (weights) return vertices.map((vertex, n) => [vertex, weights.getComponent(n)]);
  }
  if (hit.object.name === 'lines') {
    const [from, to] = part.lines.indices.subarray(hit.index, hit.index! + 2);
    const share = place.distanceTo(positionOf(from)) / positionOf(to).distanceTo(positionOf(from));
    if (share <= 1)
      return [
        [from, 1 - share],
        [to, share],
      ];
  }
  return [[nearest, 1]];
}

/** Point fields of floats are interpolated. Integers may be ids, so they are the nearest point's. */
export function readingAt(object: DataSetObject, hit: Intersection): Reading | undefined {
  const picked = object.pick(hit);
  if (!picked) return undefined;
  const { origin, parts } = object.drawable;
  const part = parts[picked.partition];
  const weights = weightsAt(part, hit, hit.object.worldToLocal(hit.point.clone()), picked.vertex);
  const blend = (
    values: ArrayLike<number | bigint>,
    width: number,
    of: [number, number][],
  ): number[] =>
    Array.from({ length: width }, (_, c) =>
      of.reduce((sum, [at, weight]) => sum + weight * Number(values[width * at + c]), 0),
    );

  const values = part.fields.flatMap(
    ({ name, displayName, units, association, components, values }) => {
      const at = association === 'cell' ? picked.piece : picked.vertex;
      if (at === undefined) return [];
      const isSmooth =
        association === 'point' &&
        (values instanceof Float32Array || values instanceof Float64Array);
      return {
        label: displayName || name,
        units,
        numbers: blend(values, components, isSmooth ? weights : [[at, 1]]),
      };
    },
  );
  const position = blend(part.positions, 3, weights).map((x, axis) => x + origin[axis]);
  return { domain: part.domainId ?? part.partition, cell: picked.cell, position, values };
}
