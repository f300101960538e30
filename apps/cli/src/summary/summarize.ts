import { arrayRange } from '@meshwright/arrays';
import { countShapes, shapeInfo } from '@meshwright/cells';
import {
  type AnyDataSet,
  type Association,
  boundsOf,
  type DataSet,
  type Field,
  partitionsOf,
} from '@meshwright/dataset';
import { commonScalarType, isEmptyRange, unionOfRanges } from '@meshwright/types';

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

function cellTypesOf(partitions: readonly DataSet[]): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [shape, count] of partitions.flatMap(({ cells }) => [...countShapes(cells)])) {
    const { name } = shapeInfo(shape);
    totals[name] = (totals[name] ?? 0) + count;
  }
  return totals;
}

/** The pieces of each field, one from every partition that has it. */
function piecesOfFields(partitions: readonly DataSet[]): Field[][] {
  const pieces = new Map<string, Field[]>();
  for (const field of partitions.flatMap(({ fields }) => fields)) {
    const key = `${field.association} ${field.values.type.width} ${field.name}`;
    if (!pieces.get(key)?.push(field)) pieces.set(key, [field]);
  }
  return [...pieces.values()];
}

function summarizeField(pieces: readonly Field[]): FieldSummary {
  const [{ name, association, values, basis, units }] = pieces;
  const range = unionOfRanges(pieces.map((piece) => arrayRange(piece.values)));
  return {
    name,
    association,
    components: values.type.width,
    type: commonScalarType(pieces.map((piece) => piece.values.type.scalar)).name,
    range: isEmptyRange(range) ? null : [range.min, range.max],
    basis,
    units,
  };
}

/** Totals over all partitions. `topologies` are those of the file that `data` was read from. */
export function summarize(data: AnyDataSet, topologies: readonly string[] = []): Summary {
  const partitions = partitionsOf(data);
  const first = partitions.at(0);
  const bounds = boundsOf(data);
  return {
    domains: partitions.length,
    points: data.pointCount,
    cells: data.cellCount,
    bounds: bounds.some(isEmptyRange) ? null : bounds.flatMap(({ min, max }) => [min, max]),
    axes: first?.coordinateSystem.axes ?? [],
    cellTypes: cellTypesOf(partitions),
    topology: topologies.find((name) => name === first?.metadata.name),
    topologies,
    cycle: first?.metadata.cycle,
    time: first?.metadata.time,
    fields: piecesOfFields(partitions).map(summarizeField),
  };
}
