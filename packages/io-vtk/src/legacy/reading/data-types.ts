import {
  Float32,
  Float64,
  Int16,
  Int32,
  Int64,
  Int8,
  type ScalarType,
  scalarTypes,
  UInt16,
  UInt32,
  UInt64,
  UInt8,
} from '@meshwright/types';
import type { Cursor } from './cursor.js';

/** A type of numbers, as a file names it. */
export interface NumberType {
  readonly name: string;
  readonly scalar: ScalarType;
}

/** The type of an array: numbers, or else text. */
export type DataType = NumberType | { readonly name: string; readonly scalar?: undefined };

const SCALARS = new Map<string, ScalarType>([
  ['bit', UInt8],
  ['char', Int8],
  ['signed_char', Int8],
  ['unsigned_char', UInt8],
  ['short', Int16],
  ['unsigned_short', UInt16],
  ['int', Int32],
  ['unsigned_int', UInt32],
  ['long', Int64],
  ['unsigned_long', UInt64],
  ['float', Float32],
  ['double', Float64],
  // VTK writes these in 32 bits, whatever its own ids are.
  ['vtkidtype', Int32],
  ...Object.values(scalarTypes).map((type) => [`vtktype${type.name}`, type] as const),
]);

const TEXTS = ['string', 'utf8_string', 'variant'];
const EXPECTED = 'a data type such as float, double or int';

/** Reads the name of any type. */
export function readDataType(cursor: Cursor): DataType {
  const name = cursor.word().toLowerCase();
  const scalar = SCALARS.get(name);
  if (scalar) return { name, scalar };
  if (TEXTS.includes(name)) return { name };
  throw cursor.unexpected(EXPECTED);
}

/** Reads the name of a type of numbers. */
export function readNumberType(cursor: Cursor): NumberType {
  const type = readDataType(cursor);
  if (!type.scalar) throw cursor.unexpected(EXPECTED);
  return type;
}
