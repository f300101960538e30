import { arrayRange } from '@meshwright/arrays';
import { countShapes, shapeInfo } from '@meshwright/cells';
import {
  type Association,
  boundsOf,
  type DataSet,
  type DataSetMetadata,
} from '@meshwright/dataset';
import {
  commonScalarType,
  type Range,
  type ScalarName,
  scalarTypes,
  rangeMath,
  unionOfRanges,
} from '@meshwright/types';

export interface FieldSummary {
  readonly name: string;
  readonly association: Association;
  readonly components: number;
  readonly type: string;
  /** Of the finite values in all components, or `null` if there are none. */
  readonly range: readonly [min: number, max: number] | null;
  readonly basis?: string;
  readonly units?: string;
}

/** What `info --json` prints. Scripts depend on it: add to it, but change nothing. */
export interface Summary {
  readonly domains: number;
  readonly points: number;
  readonly cells: number;
  /** The least and greatest of each of three coordinates, or `null` if there are no points. */
  readonly bounds: readonly number[] | null;
  /** The names of the coordinates in use. */
  readonly axes: readonly string[];
  readonly cellTypes: Readonly<Record<string, number>>;
  readonly topology?: string;
  readonly topologies: readonly string[];
  readonly cycle?: number;
  readonly time?: number;
  /** Those of all steps, if the file is a time series. */
  readonly times?: readonly number[];
  readonly fields: readonly FieldSummary[];
}

/** What one partition adds to a summary, as plain data. */
export interface SummaryPart {
  readonly points: number;
  readonly cells: number;
  readonly bounds: readonly Range[];
  readonly axes: readonly string[];
  readonly shapes: readonly (readonly [name: string, count: number])[];
  readonly metadata: DataSetMetadata;
  readonly fields: readonly FieldPart[];
}

type FieldPart = Omit<FieldSummary, 'type' | 'range'> & { type: ScalarName; range: Range };

/** The part of a partition that is on the host. */
export function partOf(data: DataSet): SummaryPart {
  return {
    points: data.pointCount,
    cells: data.cellCount,
    bounds: boundsOf(data),
    axes: data.coordinateSystem.axes,
    shapes: [...countShapes(data.cells)].map(([shape, count]) => [shapeInfo(shape).name, count]),
    metadata: data.metadata,
    fields: data.fields.map(({ name, association, values, basis, units }) => ({
      name,
      association,
      components: values.type.width,
      type: values.type.scalar.name,
      range: arrayRange(values),
      basis,
      units,
    })),
  };
}

function cellTypesOf(parts: readonly SummaryPart[]): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [name, count] of parts.flatMap(({ shapes }) => shapes))
    totals[name] = (totals[name] ?? 0) + count;
  return totals;
}

/** The pieces of each field, one from every partition that has it. */
function piecesOfFields(parts: readonly SummaryPart[]): FieldPart[][] {
  const pieces = new Map<string, FieldPart[]>();
  for (const field of parts.flatMap(({ fields }) => fields)) {
    const key = `${field.association} ${field.components} ${field.name}`;
    if (!pieces.get(key)?.push(field)) pieces.set(key, [field]);
  }
  return [...pieces.values()];
}

function summarizeField(pieces: readonly FieldPart[]): FieldSummary {
  const range = unionOfRanges(pieces.map((piece) => piece.range));
  return {
    ...pieces[0],
    type: commonScalarType(pieces.map(({ type }) => scalarTypes[type])).name,
    range: rangeMath.isEmpty(range) ? null : [range.min, range.max],
  };
}

/** Totals over all partitions. `topologies` are those of the file that they were read from. */
export function summarize(
  parts: readonly SummaryPart[],
  topologies: readonly string[] = [],
): Summary {
  const { axes = [], metadata: { name: own, cycle, time } = {} } = parts.at(0) ?? {};
  const bounds = [0, 1, 2].map((axis) => unionOfRanges(parts.map((part) => part.bounds[axis])));
  return {
    domains: parts.length,
    points: parts.reduce((sum, { points }) => sum + points, 0),
    cells: parts.reduce((sum, { cells }) => sum + cells, 0),
    bounds: bounds.some(rangeMath.isEmpty) ? null : bounds.flatMap(({ min, max }) => [min, max]),
    axes,
    cellTypes: cellTypesOf(parts),
    topology: topologies.find((name) => name === own),
    topologies,
    cycle,
    time,
    fields: piecesOfFields(parts).map(summarizeField),
  };
}
