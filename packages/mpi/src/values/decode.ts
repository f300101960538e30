import { wrapArray } from '@meshwright/arrays';
import { Handle, type Storage } from '@meshwright/arrays/internal';
import { extrudedCells, type ExtrudedParts } from '@meshwright/cells';
import {
  DataSet,
  type DataSetParts,
  PartitionedDataSet,
  type WholeMesh,
} from '@meshwright/dataset';
import {
  DataError,
  type ScalarName,
  scalarTypes,
  type TypedArray,
  type ValueType,
  vec,
} from '@meshwright/types';
import { Tag, TapeReader } from './tape.js';

/** The value that `encode` made these arrays of. It uses them in place. */
export function decode(arrays: readonly TypedArray[]): unknown {
  const tape = new TapeReader(arrays[0] as Uint8Array);
  const numbered: unknown[] = [];
  let nextArray = 1;

  function readEntries(): [PropertyKey, unknown][] {
    return Array.from({ length: tape.count() }, () => [read() as PropertyKey, read()]);
  }

  function readType(): ValueType {
    const length = tape.count();
    return length > 0 ? vec(readType(), length) : scalarTypes[tape.string() as ScalarName];
  }

  function readNumbered(tag: number): unknown {
    switch (tag) {
      case Tag.typedArray:
        return arrays[nextArray++];
      case Tag.clampedArray:
        return new Uint8ClampedArray(arrays[nextArray++].buffer);
      case Tag.storedArray: {
        const [length, type] = [tape.number(), readType()];
        return new Handle(type, length, wrapArray(arrays[nextArray++], type.width).storage);
      }
      case Tag.derivedArray: {
        const [length, type] = [tape.number(), readType()];
        return new Handle(type, length, read() as Storage);
      }
      case Tag.extrudedCells:
        return extrudedCells(read() as ExtrudedParts);
      case Tag.dataSet:
        return new DataSet(read() as DataSetParts);
      case Tag.partitionedDataSet:
        return new PartitionedDataSet(read() as DataSet[], read() as WholeMesh);
      default:
        throw new DataError('Cannot read what another rank sent. Do all run the same version?');
    }
  }

  function read(): unknown {
    const tag = tape.tag();
    switch (tag) {
      case Tag.undefined:
        return undefined;
      case Tag.null:
        return null;
      case Tag.false:
      case Tag.true:
        return tag === Tag.true;
      case Tag.number:
        return tape.number();
      case Tag.bigint:
        return BigInt(tape.string());
      case Tag.string:
        return tape.string();
      case Tag.array:
        return Array.from({ length: tape.count() }, read);
      case Tag.object:
        return Object.fromEntries(readEntries());
      case Tag.map:
        return new Map(readEntries());
      case Tag.repeat:
        return numbered[tape.count()];
      default: {
        const value = readNumbered(tag);
        numbered.push(value);
        return value;
      }
    }
  }

  return read();
}
