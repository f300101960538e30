// What a body sees on the debug device: plain values, read through each handle's own `get`.
import { DataError, type Scalar } from '@meshwright/types';
import { converterTo, flatten, nest } from '@meshwright/types/internal';
import { boundaryMethods } from '../../definition/boundary.js';
import type { ArrayWriter, AtomicArray, CellReader, Neighbors } from '../../definition/views.js';
import type { Binding, Incidence, TypedView } from '../../launch/launch.js';

function read({ array, type }: TypedView, index: number): unknown {
  const value = array.get(index);
  if (type.name === array.type.name) return value;
  const numbers = flatten(value);
  return nest(type, (c) => numbers[c]);
}

/** Stores what a body handed over, after checking that it is made of numbers. */
export function write({ array, type }: TypedView, index: number, value: unknown): void {
  const numbers = flatten(value);
  if (!numbers.every((each) => ['number', 'bigint', 'boolean'].includes(typeof each))) {
    throw new DataError(`Expected a ${type.name} but found ${String(value)}.`);
  }
  array.set(
    index,
    numbers.map((each) => (typeof each === 'bigint' ? each : Number(each))),
  );
}

/** The position of `index` in a grid of `sizes`, first axis fastest. */
function unravel(index: number, sizes: readonly number[]): number[] {
  return sizes.map(
    (size, axis) => Math.floor(index / sizes.slice(0, axis).reduce((a, b) => a * b, 1)) % size,
  );
}

function ravel(position: readonly number[], sizes: readonly number[]): number {
  if (
    !position.every((along, axis) => Number.isInteger(along) && along >= 0 && along < sizes[axis])
  ) {
    throw new DataError(
      `Position (${position.join(', ')}) is outside a grid of ${sizes.join(' × ')}.`,
    );
  }
  return position.reduceRight((slower, along, axis) => along + sizes[axis] * slower, 0);
}

// prettier-ignore
const HEXAHEDRON = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];

function membersOf(incidence: Incidence, index: number): number[] {
  if (incidence.kind === 'selected')
    return membersOf(incidence.source, Number(incidence.ids.get(index)));
  if (incidence.kind === 'grid-cells') {
    const [point, sizes] = [
      unravel(index, incidence.extents),
      incidence.extents.map((count) => count - 1),
    ];
    const around = HEXAHEDRON.slice(0, 2 ** sizes.length).map((steps) =>
      point.map((along, axis) => along - steps[axis]),
    );
    const inside = around.filter((cell) =>
      cell.every((along, axis) => along >= 0 && along < sizes[axis]),
    );
    return inside.map((cell) => ravel(cell, sizes)).sort((a, b) => a - b);
  }
  if (incidence.kind === 'grid-corners') {
    const { extents } = incidence;
    const cell = unravel(
      index,
      extents.map((count) => count - 1),
    );
    const corners = HEXAHEDRON.slice(0, 2 ** extents.length);
    return corners.map((steps) =>
      ravel(
        cell.map((along, axis) => along + steps[axis]),
        extents,
      ),
    );
  }
  const start = (input: number): number =>
    incidence.kind === 'fixed' ? input * incidence.size : Number(incidence.offsets.get(input));
  const first = start(index);
  return Array.from({ length: start(index + 1) - first }, (_, n) =>
    Number(incidence.ids.get(first + n)),
  );
}

/** `items`, with an error in place of `undefined` for an index that is out of range. */
function checked(items: readonly unknown[]): readonly unknown[] {
  return new Proxy(Object.freeze(items), {
    get(target, key) {
      if (key in target || typeof key === 'symbol') return Reflect.get(target, key) as unknown;
      throw new DataError(`Index ${key} is outside an array of ${target.length} values.`);
    },
  });
}

function neighbors(view: TypedView, at: number[], size: readonly number[]): Neighbors<unknown> {
  const place = (offsets: number[]): number[] =>
    at.map((along, axis) => Math.min(Math.max(along + offsets[axis], 0), size[axis] - 1));
  return { get: (...offsets) => read(view, ravel(place(offsets), size)) };
}

function boundary(at: number[], size: readonly number[]): object {
  const methods =
    Object.entries<(at: number[], size: readonly number[], ...args: number[]) => unknown>(
      boundaryMethods,
    );
  return Object.fromEntries(
    methods.map(([name, method]) => [name, (...args: number[]) => method(at, size, ...args)]),
  );
}

function wholeArray(view: TypedView): ArrayWriter<unknown> {
  return {
    length: view.array.length,
    get: (index) => read(view, index),
    set: (index, value) => write(view, index, value),
  };
}

function atomicArray(view: TypedView): AtomicArray {
  const array = wholeArray(view) as ArrayWriter<number>;
  const wrap = converterTo(view.type.scalar) as (value: Scalar) => number;
  const updating =
    (next: (old: number, ...operands: number[]) => number) =>
    (index: number, ...operands: number[]) => {
      const old = array.get(index);
      array.set(index, next(old, ...operands.map(wrap)));
      return old;
    };
  return {
    ...array,
    add: updating((old, value) => old + value),
    min: updating(Math.min),
    max: updating(Math.max),
    and: updating((old, value) => old & value),
    or: updating((old, value) => old | value),
    xor: updating((old, value) => old ^ value),
    exchange: updating((_, value) => value),
    compareExchange: updating((old, expected, value) => (old === expected ? value : old)),
  };
}

function wholeCells(binding: Extract<Binding, { kind: 'whole-cells' }>): CellReader<unknown> {
  const { incidence, count, shapes } = binding;
  const existing = (cell: number): number => {
    if (Number.isInteger(cell) && cell >= 0 && cell < count) return cell;
    throw new DataError(`There is no cell ${cell} among ${count}.`);
  };
  return {
    length: count,
    shape: (cell) => (
      existing(cell),
      typeof shapes === 'number' ? shapes : Number(shapes.get(cell))
    ),
    get: (cell) =>
      checked(membersOf(incidence, existing(cell)).map((id) => read(binding, id))) as never,
  };
}

function object({ definition, parts }: Extract<Binding, { kind: 'object' }>): object {
  const self: Record<string, unknown> = { ...definition.uses };
  for (const [name, part] of parts) self[name] = supplierOf(part)(0);
  return Object.fromEntries(
    Object.entries(definition.methods).map(([name, method]) => [
      name,
      (...args: never[]) => method(self as never, ...args),
    ]),
  );
}

/** The function that gives a binding's value for each input index. */
export function supplierOf(binding: Binding): (index: number) => unknown {
  const always = (value: unknown) => () => value;
  switch (binding.kind) {
    case 'constant':
    case 'literal':
      return always(Object.freeze(nest(binding.type, (c) => binding.value[c])));
    case 'field':
      return (index) => read(binding, index);
    case 'members':
      return (index) =>
        checked(membersOf(binding.incidence, index).map((member) => read(binding, member)));
    case 'member-count':
      return (index) => membersOf(binding.incidence, index).length;
    case 'grid':
      return always({
        get: (i: number, j: number, k: number) =>
          read(binding, ravel([i, j, k], binding.dimensions)),
      });
    case 'neighbors':
      return (index) => neighbors(binding, unravel(index, binding.dimensions), binding.dimensions);
    case 'boundary':
      return (index) => boundary(unravel(index, binding.dimensions), binding.dimensions);
    case 'whole-in':
      return always({ ...wholeArray(binding), set: undefined });
    case 'whole-out':
      return always(wholeArray(binding));
    case 'atomic':
      return always(atomicArray(binding));
    case 'whole-cells':
      return always(wholeCells(binding));
    case 'object':
      return always(object(binding));
  }
}
