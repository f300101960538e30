import { type ArrayHandle, compositeArray, constantArray } from '@meshwright/arrays';
import type { CellSet } from '@meshwright/cells';
import { DataError, type ScalarType, type VecType } from '@meshwright/types';
import { checkOptionNames, suggestNames } from '@meshwright/types/internal';
import { cartesian, type CoordinateSystem } from './coordinate-system.js';
import { type Association, type Field, keyOf, type Role } from './field.js';
import { pointKindsOf, statedTies, type Ties, tiesOfNewCells } from './ties.js';

/** The positions of a mesh's points. */
export type PointArray = ArrayHandle<VecType<ScalarType, 3>>;

/** Where a data set comes from. Filters pass it on. */
export interface DataSetMetadata {
  /** The name of its topology or block. */
  readonly name?: string;
  /** Its id among a simulation's domains. */
  readonly domainId?: number;
  readonly cycle?: number;
  readonly time?: number;
  /** The `basis` field that holds the curved geometry, of which `points` are only the corners. */
  readonly geometryField?: string;
}

/** What a {@link DataSet} is made from. */
export interface DataSetParts {
  readonly cells: CellSet;
  /** Of one to three components. Missing ones are 0. */
  readonly points: ArrayHandle;
  /** Of two with one name and association, the later counts. */
  readonly fields?: readonly Field[];
  /** Default: Cartesian, with an axis for each component of `points`. */
  readonly coordinateSystem?: CoordinateSystem;
  readonly metadata?: DataSetMetadata;
  readonly ties?: Ties;
}

const PARTS = ['cells', 'points', 'fields', 'coordinateSystem', 'metadata', 'ties'];

function inThreeDimensions(points: ArrayHandle): PointArray {
  const { width, scalar } = points.type;
  if (width > 3) throw new DataError(`A point has at most 3 coordinates, not ${width}.`);
  if (width === 3) return points as PointArray;
  const zeros = constantArray(scalar, scalar.zero, points.length);
  return compositeArray([points, zeros, zeros].slice(0, 4 - width)) as PointArray;
}

/** Keeps the last field of each name, and gives each role to the last field that claims it. */
function distinct(fields: readonly Field[]): Field[] {
  const named = new Map(fields.map((field) => [keyOf(field), field]));
  const kept = new Set(named.values());
  const roleOf = (field: Field): string => `${field.association} ${field.role}`;
  const holders = new Map(
    fields.filter((field) => kept.has(field)).map((field) => [roleOf(field), field]),
  );
  return [...kept].map((field) =>
    field.role && holders.get(roleOf(field)) !== field ? { ...field, role: undefined } : field,
  );
}

/** One mesh: cells, the positions of their points, and fields. It never changes. */
export class DataSet {
  readonly kind = 'data-set';
  readonly cells: CellSet;
  readonly points: PointArray;
  readonly fields: readonly Field[];
  readonly coordinateSystem: CoordinateSystem;
  readonly metadata: DataSetMetadata;
  readonly ties: Ties | undefined;

  constructor({ cells, points, fields = [], coordinateSystem, metadata = {}, ties }: DataSetParts) {
    if (points.length !== cells.pointCount) {
      throw new DataError(
        `The cells are defined over ${cells.pointCount} points, but there are ${points.length}.`,
      );
    }
    if (!(Symbol.iterator in Object(fields))) {
      throw new DataError('Expected the fields as a list, such as [pointField(name, values)].');
    }
    for (const { name, association, values } of fields) {
      if (association !== 'point' && association !== 'cell') continue;
      const count = association === 'point' ? cells.pointCount : cells.cellCount;
      if (values.length !== count) {
        const width = values.length / count;
        const advice =
          width > 1 && Number.isInteger(width) && values.type.width === 1
            ? ` For vectors, use wrapArray(numbers, ${width}).`
            : '';
        throw new DataError(
          `The ${association} field ${JSON.stringify(name)} has ${values.length} values for ${count} ${association}s.${advice}`,
        );
      }
    }
    this.cells = cells;
    this.points = inThreeDimensions(points);
    this.fields = distinct(fields);
    this.coordinateSystem = coordinateSystem ?? cartesian(points.type.width);
    this.metadata = metadata;
    this.ties = statedTies(ties);
  }

  get pointCount(): number {
    return this.cells.pointCount;
  }

  get cellCount(): number {
    return this.cells.cellCount;
  }

  /** The first field called `name`, of any association unless one is given. */
  field(name: string, association?: Association): Field | undefined {
    return this.fields.find(
      (field) => field.name === name && field.association === (association ?? field.association),
    );
  }

  /** As {@link field}, but a missing field is an error that offers the nearest names. */
  requireField(name: string, association?: Association): Field {
    const found = this.field(name, association);
    if (found) return found;
    const [quoted, other] = [JSON.stringify(name), this.field(name)];
    if (other) {
      throw new DataError(
        `Expected a ${association} field, but ${quoted} is a ${other.association} field.`,
      );
    }
    const names = this.fields.map((field) => field.name);
    throw new DataError(`There is no field ${quoted}. ${suggestNames(name, names)}`);
  }

  /** The first field that plays `role`, of any association unless one is given. */
  fieldWithRole(role: Role, association?: Association): Field | undefined {
    return this.fields.find(
      (field) => field.role === role && field.association === (association ?? field.association),
    );
  }

  /** A data set with some parts replaced and the rest shared. Other cells lose the ties that they void. */
  with(parts: Partial<DataSetParts>): DataSet {
    checkOptionNames('with', parts, PARTS);
    const { cells, points, fields, coordinateSystem, metadata } = this;
    let { ties } = this;
    if (ties && !('ties' in parts) && (parts.cells ?? cells) !== cells) {
      const keepsPoints = (parts.points ?? points) === points;
      ties = tiesOfNewCells(ties, keepsPoints ? pointKindsOf(ties, points.length) : undefined);
    }
    return new DataSet({ cells, points, fields, coordinateSystem, metadata, ties, ...parts });
  }

  /** A data set with `field` added, in place of any of the same name and association. */
  withField(field: Field): DataSet {
    return this.with({ fields: [...this.fields, field] });
  }

  /** A data set in which the field called `name` takes `role` from any other, or has none. */
  withRole(name: string, role: Role | undefined, association?: Association): DataSet {
    return this.withField({ ...this.requireField(name, association), role });
  }
}
