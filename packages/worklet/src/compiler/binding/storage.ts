// Folds each kind of storage into loads, stores and arithmetic.
import type { ArrayHandle } from '@meshwright/arrays';
import type { Storage, Strand } from '@meshwright/arrays/internal';
import { Float64, Id, Int64, MAX_ID, type ScalarType } from '@meshwright/types';
import { convertsExactly } from '@meshwright/types/internal';
import { refuse } from '../front-end/refusal.js';
import type { Builder } from '../ir/builder.js';
import { binary, convert, literal, load, math, plus, sortOf, times } from '../ir/expressions.js';
import type { Buffer, Expression } from '../ir/kernel.js';
import { decorator, transform } from './functional.js';
import { bindShape, type Position } from './positions.js';
import type { Slots } from './slots.js';
import type { Access } from './values.js';

/** Strides up to this are compiled in: they are the widths of values, and few occur. */
const LARGEST_FIXED_STRIDE = 16;

type Of<Kind extends Storage['kind']> = Extract<Storage, { kind: Kind }>;
type Grid = readonly number[] | undefined;

const indexType = (value: number): ScalarType => (Math.abs(value) <= MAX_ID ? Id : Float64);

/** The buffer of a strand, and where in it the value at an index lies. */
export function bindStrand(
  slots: Slots,
  { memory, offset, stride }: Strand,
): [Buffer, (index: Expression) => Expression] {
  const buffer = slots.buffer(memory);
  const isWidth = stride >= 0 && stride <= LARGEST_FIXED_STRIDE;
  const step = slots.number(stride, isWidth, indexType(stride));
  const start = slots.number(
    offset,
    offset === 0 || (isWidth && offset < stride),
    indexType(offset),
  );
  return [buffer, (index) => plus(times(index, step), start)];
}

/** `value` as the sort of number that `type` holds. */
function inSortOf(type: ScalarType, value: Expression): Expression {
  return value.sort === sortOf(type) ? value : convert(type, value);
}

function stored(slots: Slots, { strands }: Of<'stored'>): Access {
  const bound = strands.map((strand) => bindStrand(slots, strand));
  return {
    load: (_, { flat }) => bound.map(([buffer, address]) => load(buffer, address(flat))),
    store: (code, { flat }, values) =>
      bound.forEach(([array, address], c) => {
        const value = values[c];
        if (value)
          code.emit({
            kind: 'store',
            array,
            index: address(flat),
            value: inSortOf(array.type, value),
          });
      }),
  };
}

function computed(kind: string, load: Access['load']): Access {
  return {
    load,
    store: () =>
      refuse(`a ${kind} array is computed, so it cannot be written`, 'Pass a stored array.'),
  };
}

/** One component of a counting array. Integers are counted in integers, so no device rounds them. */
function countingTerm(
  slots: Slots,
  start: number,
  step: number,
  scalar: ScalarType,
): (index: Expression) => Expression {
  if (scalar.isFloat) {
    const [from, by] = [slots.uniform(start, Float64), slots.uniform(step, Float64)];
    return (index) => convert(scalar, binary('+', from, binary('*', index, by)));
  }
  if (scalar.isBigInt) {
    const [from, by] = [slots.uniform(BigInt(start), Int64), slots.uniform(BigInt(step), Int64)];
    return (index) => convert(scalar, binary('+', from, binary('*', convert(Int64, index), by)));
  }
  const [from, by] = [slots.number(start | 0, start === 0), slots.number(step | 0, step === 1)];
  const isIndex = slots.fixed(start === 0 && step === 1) && convertsExactly(Id, scalar);
  return (index) =>
    isIndex ? convert(scalar, index, true) : convert(scalar, plus(from, math('imul', index, by)));
}

function counting(slots: Slots, { start, step }: Of<'counting'>, scalar: ScalarType): Access {
  const terms = start.map((first, c) => countingTerm(slots, first, step[c], scalar));
  return computed('counting', (_, { flat }) => terms.map((term) => term(flat)));
}

function product(slots: Slots, { axes }: Of<'product'>, grid: Grid): Access {
  const locate = bindShape(
    slots,
    axes.map((axis) => axis.length),
    grid,
  );
  const bound = axes.map((axis) => bindArray(slots, axis));
  return computed('product', (code, at) =>
    locate(code, at).map((flat, axis) => bound[axis].load(code, { flat })[0]),
  );
}

/** `source`, with each index sent through `map`. */
function reindexed(source: Access, map: (code: Builder, at: Position) => Expression): Access {
  return {
    load: (code, at) => source.load(code, { flat: code.hold(map(code, at)) }),
    store: (code, at, values) => source.store(code, { flat: code.hold(map(code, at)) }, values),
  };
}

function window(slots: Slots, { source, start, shape, strides }: Of<'window'>, grid: Grid): Access {
  const locate = bindShape(slots, shape, grid);
  const [first, steps] = [
    slots.uniform(start),
    strides.map((stride) => slots.number(stride, stride === 1)),
  ];
  return reindexed(bindArray(slots, source), (code, at) =>
    locate(code, at).reduce((sum, along, axis) => plus(sum, times(along, steps[axis])), first),
  );
}

/** Reads an array of integers as indices. */
export function bindIndices(
  slots: Slots,
  indices: ArrayHandle,
): (code: Builder, flat: Expression) => Expression {
  const access = bindArray(slots, indices);
  return (code, flat) => code.hold(inSortOf(Id, access.load(code, { flat })[0]));
}

function permutation(slots: Slots, { source, indices }: Of<'permutation'>): Access {
  const indexAt = bindIndices(slots, indices);
  return reindexed(bindArray(slots, source), (code, { flat }) => indexAt(code, flat));
}

function concatenation(slots: Slots, { parts }: Of<'concatenation'>): Access {
  slots.fixed(parts.length);
  let end = 0;
  const starts = parts.map(({ length }) => slots.uniform((end += length) - length));
  const bound = parts.map((part) => bindArray(slots, part));
  const inPart = (
    code: Builder,
    at: Position,
    build: (part: Access, within: Position) => Expression[],
  ): Expression[] => {
    const flat = code.hold(at.flat);
    const found = (n: number): Expression[] =>
      build(bound[n], { flat: code.hold(binary('-', flat, starts[n])) });
    return code.search(flat, parts.length, found, (n) => starts[n]);
  };
  return {
    load: (code, at) => inPart(code, at, (part, within) => part.load(code, within)),
    store: (code, at, values) =>
      void inPart(code, at, (part, within) => (part.store(code, within, values), [])),
  };
}

function composite(slots: Slots, { components }: Of<'composite'>, grid: Grid): Access {
  const sources = [...new Set(components.map(({ source }) => source))];
  const picks = components.map(({ source, component }) => [
    slots.fixed(sources.indexOf(source)),
    slots.fixed(component),
  ]);
  const bound = sources.map((source) => bindArray(slots, source, grid));
  return {
    load(code, at) {
      const loaded = bound.map((source) => source.load(code, at));
      return picks.map(([source, component]) => loaded[source][component]);
    },
    store(code, at, values) {
      const dealt = sources.map((): (Expression | undefined)[] => []);
      picks.forEach(([source, component], c) => (dealt[source][component] = values[c]));
      bound.forEach((source, n) => dealt[n].some(Boolean) && source.store(code, at, dealt[n]));
    },
  };
}

function cast(slots: Slots, { source }: Of<'cast'>, scalar: ScalarType, grid: Grid): Access {
  const bound = bindArray(slots, source, grid);
  const exact = convertsExactly(source.type.scalar, scalar);
  return {
    load: (code, at) => bound.load(code, at).map((value) => convert(scalar, value, exact)),
    store: (code, at, values) =>
      bound.store(
        code,
        at,
        values.map((value) => value && convert(scalar, value)),
      ),
  };
}

function group(slots: Slots, { source }: Of<'group'>, width: number): Access {
  const [bound, each] = [bindArray(slots, source), source.type.width];
  const members = (code: Builder, { flat }: Position): Position[] =>
    Array.from({ length: width / each }, (_, n) => ({
      flat: code.hold(plus(times(flat, literal(width / each)), literal(n))),
    }));
  return {
    load: (code, at) => members(code, at).flatMap((member) => bound.load(code, member)),
    store: (code, at, values) =>
      members(code, at).forEach((member, n) =>
        bound.store(code, member, values.slice(n * each, (n + 1) * each)),
      ),
  };
}

/** @param grid - The grid that the positions given to the result will lie on, if any. */
export function bindArray(slots: Slots, { storage, type }: ArrayHandle, grid?: Grid): Access {
  const { scalar, width } = type;
  slots.fixed(storage.kind);
  slots.fixed(type.name);
  switch (storage.kind) {
    case 'stored':
      return stored(slots, storage);
    case 'constant': {
      const value = storage.value.map((number) => slots.uniform(number, scalar));
      return computed('constant', () => value);
    }
    case 'counting':
      return counting(slots, storage, scalar);
    case 'product':
      return product(slots, storage, grid);
    case 'window':
      return window(slots, storage, grid);
    case 'permutation':
      return permutation(slots, storage);
    case 'concatenation':
      return concatenation(slots, storage);
    case 'composite':
      return composite(slots, storage, grid);
    case 'cast':
      return cast(slots, storage, scalar, grid);
    case 'group':
      return group(slots, storage, width);
    case 'transform':
      return transform(slots, storage, type, bindArray(slots, storage.source, grid));
    case 'decorator':
      return decorator(
        slots,
        storage,
        type,
        storage.sources.map((source) => bindArray(slots, source)),
      );
    case 'discard':
      return {
        load: () => Array.from({ length: width }, () => literal(scalar.zero)),
        store: () => {},
      };
  }
}
