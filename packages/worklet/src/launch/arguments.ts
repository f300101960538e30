import {
  type ArrayHandle,
  castArray,
  indexArray,
  isArrayHandle,
  type ListArray,
} from '@meshwright/arrays';
import { type CellSet, shapesOf } from '@meshwright/cells';
import { Float64, Id, type ValueType, vec } from '@meshwright/types';
import { converterTo, flatten } from '@meshwright/types/internal';
import { isWorkletObject } from '../definition/objects.js';
import type { DeclaredType, Parameter } from '../definition/parameters.js';
import type { GridArgument, PointsArgument } from '../definition/signature.js';
import { cellDomain, type Domain, isCellSet } from './domain.js';
import type { Binding, TypedView } from './launch.js';

/** Throws an error about one argument. */
export type Complain = (problem: string) => never;

/** `array` as a body that declared `declared` sees it. */
export function viewAs(array: ArrayHandle, declared: DeclaredType, complain: Complain): TypedView {
  const { type } = array;
  if (declared.kind !== 'generic') {
    if (type.width !== declared.width) complain(`must hold ${declared.name}, not ${type.name}`);
    return { array: castArray(array, declared.scalar), type: declared };
  }
  if (declared.form === 'scalar' && type.width !== 1)
    complain(`must hold single numbers, not ${type.name}`);
  const scalar = type.scalar.isBigInt && !declared.exact ? Float64 : type.scalar;
  return {
    array: castArray(array, scalar),
    type: declared.form === 'vec' ? vec(scalar, type.width) : scalar,
  };
}

function bindValue(
  kind: 'constant' | 'literal',
  type: ValueType,
  given: unknown,
  complain: Complain,
): Binding {
  const numbers = flatten(given);
  const numeric = numbers.every((each) => typeof each === 'number' || typeof each === 'bigint');
  if (!numeric || numbers.length !== type.width) complain(`must be one ${type.name} value`);
  const value = numbers.map(converterTo(type.scalar));
  if (!type.scalar.isFloat && value.some((each, c) => Number(each) !== Number(numbers[c]))) {
    complain(`is ${numbers.join(', ')}, which is not a ${type.name} value`);
  }
  return { kind, type, value };
}

/** The array in an argument that is, or holds, one. */
export function arrayIn(given: unknown): ArrayHandle | undefined {
  if (isArrayHandle(given)) return given;
  const inner = (given as Partial<GridArgument> | null | undefined)?.values;
  return isArrayHandle(inner) ? inner : undefined;
}

/** The arrays in some arguments, and in the parts of those that are objects. */
export function arraysAmong(args: object): ArrayHandle[] {
  return Object.values(args).flatMap((arg) =>
    isWorkletObject(arg) ? arraysAmong(arg.parts) : (arrayIn(arg) ?? []),
  );
}

function bindCells(cells: CellSet, view: TypedView): Binding {
  const { members, lattice } = cellDomain(cells);
  const [count, shapes] = [cells.cellCount, shapesOf(cells)];
  return { kind: 'whole-cells', incidence: members!.incidence, count, lattice, shapes, ...view };
}

function bindObject(given: unknown, domain: Domain, complain: Complain): Binding {
  if (!isWorkletObject(given)) complain('must be an object of a kind made by defineObject');
  const { definition, parts } = given;
  const bound = Object.entries(definition.args).map(([name, parameter]): [string, Binding] => [
    name,
    bindArgument(parameter, parts[name], domain, (problem) =>
      complain(`is a ${definition.name} whose part "${name}" ${problem}`),
    ),
  ]);
  return { kind: 'object', definition, parts: new Map(bound) };
}

/** Checks one argument against its parameter. */
export function bindArgument(
  { role, type }: Parameter,
  given: unknown,
  domain: Domain,
  complain: Complain,
): Binding {
  if (given === undefined) complain('is missing');
  if (role === 'constant' || role === 'literal')
    return bindValue(role, type as ValueType, given, complain);
  if (role === 'object') return bindObject(given, domain, complain);
  if (role === 'whole-cells') {
    if (!isCellSet(given)) complain('must be a cell set, such as `data.cells`');
    return bindCells(given, { array: indexArray(given.pointCount), type: Id });
  }

  const array =
    arrayIn(given) ?? complain('must be an array handle. Use wrapArray for a typed array');
  if (array !== given && !['grid', 'list', 'whole-points'].includes(role))
    complain('must be an array handle. For a field, pass its `values`');
  const view = viewAs(array, type, complain);
  if (role !== 'whole-out' && array.type.scalar.isFloat && !view.type.scalar.isFloat) {
    complain(`must hold integers, not ${array.type.name}. Use castArray to drop the fractions`);
  }
  const expectLength = (length: number): void => {
    if (array.length !== length) complain(`must have ${length} values, not ${array.length}`);
  };

  switch (role) {
    case 'field':
    case 'whole-in':
    case 'whole-out':
      return { kind: role, ...view };
    case 'atomic':
      if (view.array.storage.kind !== 'stored')
        complain(`must be a stored array of ${view.type.name}`);
      return { kind: role, ...view };
    case 'list': {
      const { kind, offsets } = given as ListArray;
      if (kind !== 'list-array') complain('must be a ListArray');
      return {
        kind: 'members',
        incidence: { kind: 'variable', offsets, ids: indexArray(array.length) },
        ...view,
      };
    }
    case 'whole-points': {
      const { cells } = given as PointsArgument;
      if (!isCellSet(cells)) complain('must be { cells, values }');
      expectLength(cells.pointCount);
      return bindCells(cells, view);
    }
    case 'neighbors':
      expectLength(domain.size!);
      return { kind: role, dimensions: domain.lattice!, ...view };
    case 'grid': {
      const { dimensions } = given as GridArgument;
      if (!(dimensions?.length <= 3))
        complain('must be { values, dimensions }, with up to three dimensions');
      expectLength(dimensions.reduce((a, b) => a * b, 1));
      return { kind: role, dimensions: [0, 1, 2].map((axis) => dimensions[axis] ?? 1), ...view };
    }
    default: {
      const { incidence, total } = domain.members!;
      expectLength(total);
      return { kind: 'members', incidence, ...view };
    }
  }
}
