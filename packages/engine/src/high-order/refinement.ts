// What is to be tessellated, and how finely.
import { Shape } from '@meshwright/cells';
import type { DataSet, Outline } from '@meshwright/dataset';
import {
  allowedError,
  type ElementMesh,
  geometryOf,
  isHighOrderShape,
  parseBasis,
  type Polynomials,
  unknownBasis,
} from '@meshwright/tessellation/internal';
import { dimensionOf } from '../cells/shape-classes.js';
import type { FilterContext } from '../contract/context.js';
import type { Extents } from './extents.js';

export interface Refinement {
  /** Those of the whole mesh, of which `tolerance` is a share. */
  readonly extents: Extents;
  readonly tolerance: number;
  readonly maxDepth: number;
  readonly onlySurface: boolean;
  readonly needs?: (cell: Outline) => boolean;
  /** The fields that cannot be done without. */
  readonly required: readonly string[];
}

/** The highest degree that an attribute has along a line through a cell. */
export function degreeOf({ numbering }: Polynomials): number {
  const degrees = [...new Set(numbering.elements)].map((element) => {
    if (!element) return 0;
    const [p, q, r] = element.orders;
    if (element.shape === Shape.triangle || element.shape === Shape.tetrahedron) return p;
    return element.shape === Shape.wedge ? p + r : p + q + r;
  });
  return Math.max(0, ...degrees);
}

function rangesIn(mesh: ElementMesh, cell: number): Outline {
  return {
    bounds: () => mesh.boundsOf(cell),
    range(name) {
      const attribute = mesh.attributes.find(({ field }) => field?.name === name);
      const unknown = mesh.data.field(name, 'point') ? Infinity : NaN;
      const [min, max] = attribute ? mesh.rangeOf(attribute, cell, 0) : [-unknown, unknown];
      return { min, max };
    },
  };
}

/** The cells to tessellate, and the linear ones that stay as they are. */
export function sortCells(
  mesh: ElementMesh,
  { needs, onlySurface }: Refinement,
  counts: (cell: number) => boolean,
): { curved: number[]; kept: number[] } {
  const hasBasis = mesh.data.fields.some(({ association }) => association === 'basis');
  const [curved, kept]: number[][] = [[], []];
  mesh.cells.shapes.forEach((shape, cell) => {
    if (!counts(cell)) return;
    // A linear solid may hide a face of a curved one, so a surface has to be found from both.
    const hides = onlySurface && mesh.shapeOf(cell) && dimensionOf(shape as Shape) === 3;
    if (!(hasBasis || hides || isHighOrderShape(shape))) kept.push(cell);
    else if (!needs || needs(rangesIn(mesh, cell))) curved.push(cell);
  });
  return { curved, kept };
}

/** Leaves out, with a warning, the fields in unknown bases that can be done without. */
export function withKnownBases(
  data: DataSet,
  { required }: Refinement,
  { warn }: FilterContext,
): DataSet {
  const fields = data.fields.filter((field) => {
    if (field.association !== 'basis' || parseBasis(field.basis)) return true;
    if (required.includes(field.name) || field === geometryOf(data)) throw unknownBasis(field);
    warn(
      `the field ${JSON.stringify(field.name)} is left out, as its basis ${field.basis} cannot be evaluated.`,
    );
    return false;
  });
  return data.with({ fields });
}

/** The error allowed in each attribute. */
export function errorsAllowed(
  { attributes }: ElementMesh,
  { extents, tolerance }: Refinement,
  { device }: FilterContext,
): number[] {
  // A GPU rounds all floats to 32 bits.
  const epsilon = device.hasOwnMemory ? 2 ** -23 : Number.EPSILON;
  return attributes.map(({ field }, n) =>
    allowedError(extents.get(n === 0 ? null : (field?.name ?? null)) ?? [], tolerance, epsilon),
  );
}
