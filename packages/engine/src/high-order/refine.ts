// Tessellation in rounds over all simplices at once: find the edges, mark those with too much error,
// and split. Neighbours share their marks, so no round leaves a crack.
import { arrayFrom } from '@meshwright/arrays';
import { Shape } from '@meshwright/cells';
import type { DataSet, Outline } from '@meshwright/dataset';
import {
  allowedError,
  depthWarning,
  ElementMesh,
  geometryOf,
  isHighOrderShape,
  parseBasis,
  type Polynomials,
  unknownBasis,
} from '@meshwright/tessellation/internal';
import { Float64, LimitError } from '@meshwright/types';
import { reduce } from '@meshwright/worklet';
import { dimensionOf } from '../cells/shape-classes.js';
import type { FilterContext } from '../contract/context.js';
import { assemble } from './assemble.js';
import { findEdges } from './edges.js';
import { evaluateVertices, tablesOf } from './evaluation.js';
import type { Extents } from './extents.js';
import { isQuadratic, markLinks } from './mark.js';
import { rejoin, setAside } from './resting.js';
import { outerFaces, seedSimplices, wholeCells } from './seeds.js';
import type { Simplices } from './simplices.js';
import { splitSimplices } from './split.js';

/** What to tessellate, and how finely. */
export interface Refinement {
  readonly tolerance: number;
  readonly maxDepth: number;
  readonly onlySurface: boolean;
  readonly needs?: (cell: Outline) => boolean;
  /** The fields that cannot be done without. */
  readonly required: readonly string[];
}

/** A round may make eight simplices of each, and all their edges need ids. */
const MOST_SIMPLICES = 2 ** 31 / 8 / 6;

/** The highest degree that an attribute has along a line through a cell. */
function degreeOf({ numbering }: Polynomials): number {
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
function sortCells(
  mesh: ElementMesh,
  { needs, onlySurface }: Refinement,
): { curved: number[]; kept: number[] } {
  const hasBasis = mesh.data.fields.some(({ association }) => association === 'basis');
  const [curved, kept]: number[][] = [[], []];
  mesh.cells.shapes.forEach((shape, cell) => {
    // A linear solid may hide a face of a curved one, so a surface has to be found from both.
    const hides = onlySurface && mesh.shapeOf(cell) && dimensionOf(shape as Shape) === 3;
    if (!(hasBasis || hides || isHighOrderShape(shape))) kept.push(cell);
    else if (!needs || needs(rangesIn(mesh, cell))) curved.push(cell);
  });
  return { curved, kept };
}

async function refine(
  mesh: ElementMesh,
  seeds: Simplices,
  allowed: readonly number[],
  maxDepth: number,
  context: FilterContext,
): Promise<Simplices> {
  const tables = tablesOf(mesh);
  const { cell, at, values } = seeds.vertices;
  await context.invoke(evaluateVertices, { ...tables, cell, at, values });
  if (!seeds.dimensions.at(-1)) return seeds;

  const criterion = {
    allowed: arrayFrom(Float64, allowed),
    degree: Math.max(...mesh.attributes.map(degreeOf)),
  };
  for (let [depth, simplices] = [0, seeds]; ; depth++) {
    const { awake, resting } = await setAside(simplices, !isQuadratic(criterion), context);
    const edges = await findEdges(awake, tables.channels, context);
    const marks = await markLinks(awake, edges, tables, criterion, context);
    if ((await reduce(marks, { ...context, operator: 'max' })) === 0) return simplices;
    if (depth === maxDepth) {
      context.warn(depthWarning(maxDepth));
      return simplices;
    }
    if (simplices.corners.length > MOST_SIMPLICES) {
      throw new LimitError(
        `Tessellation has made ${simplices.corners.length} simplices and needs more. Raise the tolerance, or lower max-depth.`,
      );
    }
    simplices = await rejoin(
      resting,
      await splitSimplices(awake, edges, marks, tables, context),
      context,
    );
  }
}

/** Leaves out, with a warning, the fields in unknown bases that can be done without. */
function withKnownBases(data: DataSet, { required }: Refinement, { warn }: FilterContext): DataSet {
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

/** Gives the function that turns a partition, which is on the host, into linear cells. */
export function tessellatorFor(
  extents: Extents,
  refinement: Refinement,
): (data: DataSet, context: FilterContext) => Promise<DataSet> {
  return async (given, context) => {
    const data = withKnownBases(given, refinement, context);
    const mesh = new ElementMesh(data);
    const { curved, kept } = sortCells(mesh, refinement);
    if (kept.length === data.cellCount && kept.length > 0) return data;

    // A GPU rounds all floats to 32 bits.
    const epsilon = context.device.hasOwnMemory ? 2 ** -23 : Number.EPSILON;
    const allowed = mesh.attributes.map(({ field }, n) =>
      allowedError(
        extents.get(n === 0 ? null : (field?.name ?? null)) ?? [],
        refinement.tolerance,
        epsilon,
      ),
    );
    const split = refinement.onlySurface ? outerFaces(mesh) : wholeCells(mesh);
    const seeds = seedSimplices(mesh, curved, split, kept.length > 0);
    const simplices = await refine(mesh, seeds, allowed, refinement.maxDepth, context);
    return assemble(mesh, simplices, kept, allowed, context);
  };
}
