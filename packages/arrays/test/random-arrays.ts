// Random handles of every storage, each beside a plain list of the values that it should hold.
import { scalarTypes } from '@meshwright/types';
import { typeOfWidth } from '@meshwright/types/internal';
import fc from 'fast-check';
import * as arrays from '../src/index.js';

const range = (length) => Array.from({ length }, (_, i) => i);

const plusOne = (x) => x + 1;
const minusOne = (x) => Number(x) - 1;

/** The first component from `a`, and the others from `b` read backwards. */
function crossedGet(index, a, b) {
  const value = b.get(b.length - 1 - index);
  value[0] = a.get(index);
  return value;
}
function crossedSet(index, value, a, b) {
  a.set(index, value[0]);
  b.set(b.length - 1 - index, value);
}

/** `values` is a list of lists of numbers, all small enough to be exact in every type. */
function randomArray(gen, scalar, width, length, depth = 2) {
  const int = (min, max) => gen(fc.integer, { min, max });
  const typed = (numbers) => scalar.Array.from(numbers.map(scalar.isBigInt ? BigInt : Number));
  const fresh = (count) => range(count).map(() => int(0, 50));
  const inner = (innerWidth, innerLength, innerScalar = scalar) =>
    randomArray(gen, innerScalar, innerWidth, innerLength, depth - 1);
  const type = typeOfWidth(scalar, width);
  const value = (numbers) => (width === 1 ? numbers[0] : numbers);

  const leaves = [
    () => {
      const values = range(length).map(() => fresh(width));
      return { array: arrays.wrapArray(typed(values.flat()), width), values, writable: true };
    },
    () => {
      const [offset, stride] = [int(0, 20), width + int(0, 20)];
      const numbers = fresh(offset + stride * length);
      const values = range(length).map((i) =>
        numbers.slice(offset + i * stride, offset + i * stride + width),
      );
      return {
        array: arrays.wrapStrided(typed(numbers), { length, offset, stride, components: width }),
        values,
        writable: true,
      };
    },
    () => {
      const numbers = fresh(width);
      return {
        array: arrays.constantArray(type, value(numbers), length),
        values: range(length).map(() => numbers),
      };
    },
    () => {
      const [start, step] = [fresh(width), range(width).map(() => (length < 50 ? int(0, 1) : 0))];
      const values = range(length).map((i) => start.map((first, c) => first + i * step[c]));
      return { array: arrays.countingArray(type, value(start), value(step), length), values };
    },
  ];
  const derived = [
    () => {
      const start = int(0, 3);
      const source = inner(width, length + start + 1);
      return {
        ...source,
        array: arrays.viewArray(source.array, start, length),
        values: source.values.slice(start, start + length),
      };
    },
    () => {
      const columns = length % 2 === 0 ? 2 : 1;
      const rows = length / columns;
      const source = inner(width, (columns + 1) * (rows + 1));
      const array = arrays.windowArray(source.array, {
        shape: [columns, rows],
        offsets: [1, 1],
        strides: [rows + 1, 1],
      });
      return {
        ...source,
        array,
        values: range(length).map(
          (n) => source.values[(1 + (n % columns)) * (rows + 1) + 1 + Math.floor(n / columns)],
        ),
      };
    },
    () => {
      const source = inner(width, length + 2);
      const ids = gen(fc.shuffledSubarray, range(length + 2), {
        minLength: length,
        maxLength: length,
      });
      const indices = arrays.arrayFrom(
        gen(fc.constantFrom, scalarTypes.uint16, scalarTypes.int64),
        ids,
      );
      return {
        ...source,
        array: arrays.permutedArray(source.array, indices),
        values: ids.map((id) => source.values[id]),
      };
    },
    () => {
      const [a, b] = [int(0, length), int(0, length)].sort((x, y) => x - y);
      const parts = [a, b - a, length - b].map((count) => inner(width, count));
      const array = arrays.concatenatedArray(parts.map((part) => part.array));
      return {
        array,
        values: parts.flatMap((part) => part.values),
        writable: parts.every((part) => part.writable),
      };
    },
    () => {
      const source = inner(width, length, gen(fc.constantFrom, ...Object.values(scalarTypes)));
      return { ...source, array: arrays.castArray(source.array, scalar) };
    },
  ];
  const ofScalars = [
    () => {
      const source = inner(1, length, scalarTypes.int16);
      const array = arrays.transformedArray(source.array, {
        type,
        forward: plusOne,
        inverse: minusOne,
      });
      return { ...source, array, values: source.values.map(([x]) => [x + 1]) };
    },
    () => {
      const [source, c] = [inner(3, length), int(0, 2)];
      return {
        ...source,
        array: arrays.componentArray(source.array, c),
        values: source.values.map((numbers) => [numbers[c]]),
      };
    },
  ];
  const ofVecs = [
    () => {
      const [a, b] = [inner(1, length), inner(width, length)];
      const array = arrays.decoratedArray([a.array, b.array], {
        type,
        length,
        get: crossedGet,
        set: crossedSet,
      });
      const values = range(length).map((i) => [
        a.values[i][0],
        ...b.values[length - 1 - i].slice(1),
      ]);
      return { array, values, writable: a.writable && b.writable };
    },
    () => {
      const [a, b] = [inner(1, length), inner(width - 1, length)];
      const values = range(length).map((i) => [...a.values[i], ...b.values[i]]);
      return {
        array: arrays.compositeArray([a.array, b.array]),
        values,
        writable: a.writable && b.writable,
      };
    },
    () => {
      const source = inner(1, length * width);
      const values = range(length).map((i) =>
        source.values.slice(i * width, (i + 1) * width).flat(),
      );
      return { ...source, array: arrays.groupedArray(source.array, width), values };
    },
    () => {
      const first = length % 2 === 0 ? 2 : 1;
      const axes = range(width).map((axis) =>
        inner(1, axis === 0 ? first : axis === width - 1 ? length / first : 1),
      );
      const at = (n, axis) =>
        axis === 0 ? n % first : axis === width - 1 ? Math.floor(n / first) : 0;
      const values = range(length).map((n) =>
        axes.map(({ values }, axis) => values[at(n, axis)][0]),
      );
      return { array: arrays.cartesianProduct(axes.map((axis) => axis.array)), values };
    },
  ];
  const makers =
    depth === 0
      ? leaves
      : [...leaves.slice(0, 1), ...derived, ...(width === 1 ? ofScalars : ofVecs)];
  return makers[gen(fc.noBias, fc.nat(makers.length - 1))]();
}

/** Any handle, with the `values` that it should hold and whether it is `writable`. */
export const anyArray = fc
  .tuple(
    fc.gen(),
    fc.constantFrom(...Object.values(scalarTypes)),
    fc.integer({ min: 1, max: 3 }),
    fc.nat(6),
    fc.nat(2),
  )
  .map((parts) => randomArray(...parts));

/** The values of a handle, as lists of numbers. */
export const listOf = (array) => [...array].map((value) => [value].flat().map(Number));
