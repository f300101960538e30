import { type ArrayHandle, castArray } from '@meshwright/arrays';
import { countShapes, Shape } from '@meshwright/cells';
import {
  type AnyDataSet,
  boundsOf,
  type DataSet,
  isAnyDataSet,
  partitionsOf,
} from '@meshwright/dataset';
import { centerOf, normalsField } from '@meshwright/io-gltf/internal';
import { Float32, Float64, OptionError, type TypedArray, type Vec3 } from '@meshwright/types';
import { checkOptionNames } from '@meshwright/types/internal';
import type { Drawable, DrawableField, DrawablePart } from './drawable.js';
import { curvedEdges, pieceEdges } from './edges.js';
import { primitivesOf } from './primitives.js';
import { shade } from './shading.js';
import { SOURCE_IDS, type SurfaceOptions, surfacesOf } from './surface.js';

/** What to make of a data set. Only the fields in `fieldsToPass` can colour it afterwards. */
export interface DrawableOptions extends SurfaceOptions {
  /** Whether to find the edges of the surface's cells. Default: false. */
  readonly edges?: boolean;
  /**
   * `smooth`, the default, takes the field with the role `normals`, or else computes normals that
   * keep edges sharper than 45°. `flat` needs none, and is quicker.
   */
  readonly shading?: 'smooth' | 'flat';
}

export const DRAWABLE_OPTIONS = [
  'edges',
  'shading',
  'tolerance',
  'maxDepth',
  'fieldsToPass',
  'device',
  'signal',
  'onProgress',
  'scope',
];

const inFloats = (values: ArrayHandle): Float32Array =>
  castArray(values, Float32).toTypedArray() as Float32Array;

function positionsOf({ points }: DataSet, origin: Vec3): Float32Array {
  if (origin.every((x) => x === 0)) return inFloats(points);
  const doubles = castArray(points, Float64).toTypedArray();
  return new Float32Array(doubles.map((x, at) => x - origin[at % 3]));
}

/** `values`, and after them those of the points in `copies` again. */
function withCopies<A extends TypedArray>(values: A, width: number, copies: readonly number[]): A {
  if (copies.length === 0) return values;
  const Kind = values.constructor as new (length: number) => A;
  const all = new Kind(values.length + width * copies.length);
  all.set(values as never);
  copies.forEach((point, n) =>
    all.copyWithin(values.length + width * n, width * point, width * (point + 1)),
  );
  return all;
}

function fieldsOf({ fields }: DataSet, copies: readonly number[]): DrawableField[] {
  return fields.flatMap(({ association, values, ...details }) => {
    if ((association !== 'point' && association !== 'cell') || details.strings) return [];
    const components = values.type.width;
    const numbers = withCopies(
      values.toTypedArray(),
      components,
      association === 'point' ? copies : [],
    );
    return { ...details, association, components, values: numbers };
  });
}

/** Whether the pieces of a partition may be simplices of its cells. */
const isTessellated = ({ cells, fields }: DataSet, surface: DataSet): boolean =>
  (fields.some(({ association }) => association === 'basis') ||
    [...countShapes(cells).keys()].some(
      (shape) => shape >= Shape.quadraticEdge && shape !== Shape.polyhedron,
    )) &&
  countShapes(surface.cells).has(Shape.triangle);

function partOf(
  source: DataSet,
  surface: DataSet,
  origin: Vec3,
  { edges, shading }: DrawableOptions,
): Omit<DrawablePart, 'partition'> {
  const positions = positionsOf(surface, origin);
  const [points, lines, triangles] = primitivesOf(surface, positions);
  const isSmooth = shading === 'smooth' && triangles.indices.length > 0;
  const given = isSmooth ? normalsField(surface) : undefined;
  const shaded = isSmooth && !given ? shade(triangles.indices, positions) : undefined;
  const copies = shaded?.copies ?? [];

  const fields = fieldsOf(surface, copies);
  const [pointIds, cellIds] = ['point', 'cell'].map(
    (of) =>
      fields.find(({ name, association }) => name === SOURCE_IDS && association === of)!
        .values as Int32Array,
  );
  const findEdges = (): Uint32Array =>
    isTessellated(source, surface)
      ? curvedEdges(triangles, positions, cellIds)
      : pieceEdges(triangles, surface.pointCount);
  return {
    domainId: source.metadata.domainId,
    positions: withCopies(positions, 3, copies),
    normals: given ? inFloats(given.values) : shaded?.normals,
    pointIds,
    cellIds,
    triangles: { ...triangles, indices: (shaded ?? triangles).indices },
    lines,
    points,
    edges: edges ? findEdges() : undefined,
    fields: fields.filter(({ name }) => name !== SOURCE_IDS),
  };
}

/**
 * Turns a data set into triangles, segments and points, as plain typed arrays. Solids give their
 * outer faces, high-order cells are tessellated, and ghosts are left out. It needs neither three.js
 * nor a page, so it can run in a worker.
 *
 * @example
 * postMessage(await toDrawable(mesh, { edges: true }));
 */
export async function toDrawable(data: AnyDataSet, given: DrawableOptions = {}): Promise<Drawable> {
  checkOptionNames('toDrawable', given, DRAWABLE_OPTIONS);
  const { edges = false, shading = 'smooth', ...options } = given;
  if (!isAnyDataSet(data))
    throw new OptionError('Only a data set can be drawn. Is an `await` missing?');
  if (shading !== 'smooth' && shading !== 'flat')
    throw new OptionError(`The shading is "smooth" or "flat", not ${JSON.stringify(shading)}.`);
  const sources = partitionsOf(data);
  const surfaces = await surfacesOf(data, options);
  const origin = centerOf(surfaces) as Vec3;
  const parts = surfaces.partitions.map((surface, partition) => ({
    partition,
    ...partOf(sources[partition], surface, origin, { edges, shading }),
  }));
  return { origin, bounds: boundsOf(surfaces), parts };
}
