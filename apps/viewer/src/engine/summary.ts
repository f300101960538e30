import {
  type AnyDataSet,
  boundsOf,
  cellDimension,
  countShapes,
  type DataSet,
  type Field,
  fieldComponentRanges,
  partitionsOf,
  Shape,
  UInt8,
} from 'meshwright';
import { flatten } from '@meshwright/types/internal';
import type { FieldSummary, Summary, Table } from '../protocol.js';

const MOST_ROWS = 1000;

/** Where a field's values lie once its mesh is tessellated, or `undefined` if not on the mesh. */
export function placeOf(field: Field, { metadata }: DataSet): 'point' | 'cell' | undefined {
  const { association, name, basis = '' } = field;
  if (association === 'whole') return undefined;
  if (association !== 'basis') return association;
  if (name === metadata.geometryField) return undefined;
  return basis.endsWith('_P0') ? 'cell' : 'point';
}

function numericFields(data: AnyDataSet): FieldSummary[] {
  const found = new Map<string, FieldSummary>();
  for (const partition of partitionsOf(data)) {
    for (const field of partition.fields) {
      const { name, displayName, role, units, componentNames } = field;
      const association = placeOf(field, partition);
      const key = `${association} ${name}`;
      if (!association || field.strings || found.has(key)) continue;
      const ranges = fieldComponentRanges(data, name, field.association);
      found.set(key, {
        ...{ name, label: displayName || name, association, role, units, ranges },
        holdsColors: field.values.type.scalar === UInt8 && [3, 4].includes(ranges.length),
        componentNames: ranges.map(
          (_, c) => componentNames?.[c] ?? (ranges.length <= 3 ? 'xyz'[c] : String(c)),
        ),
      });
    }
  }
  return [...found.values()];
}

/** Filters take these for ordinary cell and point fields. */
const LOW_ORDER = /_P0$|^Linear$|^H1.*_P1$/;

function isHighOrder({ cells, fields }: DataSet): boolean {
  const isCurved = (shape: Shape): boolean =>
    shape >= Shape.quadraticEdge && shape !== Shape.convexPointSet && shape !== Shape.polyhedron;
  return (
    fields.some(({ basis }) => basis && !LOW_ORDER.test(basis)) ||
    [...countShapes(cells).keys()].some(isCurved)
  );
}

export function summarize(data: AnyDataSet): Summary {
  const partitions = partitionsOf(data);
  return {
    domains: partitions.length,
    points: data.pointCount,
    cells: data.cellCount,
    hasSolids: partitions.some(({ cells }) => cellDimension(cells) === 3),
    isHighOrder: partitions.some(isHighOrder),
    bounds: boundsOf(data),
    axes: ['x', 'y', 'z'].map(
      (name, axis) => partitions.at(0)?.coordinateSystem.axes[axis] ?? name,
    ),
    fields: numericFields(data),
  };
}

/** What a reduction gives is no mesh, but one partition with nothing but columns. */
export function tableOf(data: AnyDataSet): Table | undefined {
  const [{ fields } = { fields: [] }, ...others] = partitionsOf(data);
  const isColumn = ({ association, strings }: Field): boolean =>
    association === 'whole' && !strings;
  if (others.length > 0 || data.pointCount > 0 || fields.length === 0 || !fields.every(isColumn))
    return undefined;
  const rowCount = Math.max(...fields.map(({ values }) => values.length));
  const rows = Array.from({ length: Math.min(rowCount, MOST_ROWS) }, (_, row) =>
    fields.map(({ values }) => (row < values.length ? flatten(values.get(row)).map(Number) : [])),
  );
  return { columns: fields.map(({ name }) => name), rows, rowCount };
}
