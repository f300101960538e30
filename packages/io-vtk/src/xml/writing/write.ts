import type { AnyDataSet } from '@meshwright/dataset';
import type { FormatWriter, OutputFile, WriteOptions } from '@meshwright/io';
import { OptionError } from '@meshwright/types';
import type { Zlib } from '../../compression/codec.js';
import type { DataSetKind } from '../../model/natural-kind.js';
import { chosen, encodingOf, targetAt } from '../../model/target.js';
import { writablePartitions, writableWhole } from '../../model/writable.js';
import { dataFile, layoutOf, type Output } from './data-files.js';
import { multiblockFiles, parallelFiles, seriesFiles } from './index-files.js';

/** Gives the files that hold `steps`, the index at `path` last. */
export type SeriesWriter = (
  steps: Iterable<AnyDataSet> | AsyncIterable<AnyDataSet>,
  path: string,
  options: WriteOptions,
) => AsyncIterable<OutputFile>;

export function outputFor(path: string, options: WriteOptions, zlib: Zlib): Output {
  const encoding = encodingOf(options);
  const isCompressed = chosen('compression', options.compression, ['none', 'zlib']) === 'zlib';
  if (isCompressed && encoding === 'ascii') {
    throw new OptionError('ASCII cannot be compressed. Choose the raw or base64 encoding.');
  }
  const storage = { encoding, zlib: isCompressed ? zlib : undefined, signal: options.signal };
  return { target: targetAt(path), storage };
}

/** The writer of every kind of VTK XML file, for a platform that has `zlib`. */
export function xmlWriter(zlib: Zlib): FormatWriter {
  return (data, path, options) => {
    const output = outputFor(path, options, zlib);
    const { target } = output;
    const extension = /\.(p?vt[irspu]|vtm|pvd)$/i.exec(path)?.[1].toLowerCase();
    if (!extension) {
      throw new OptionError(
        `${path}: End the name in .vti, .vtr, .vts, .vtp, .vtu, their .pvt* forms, .vtm or .pvd.`,
      );
    }
    if (extension === 'pvd') return seriesFiles([data], output);
    if (extension === 'vtm') return multiblockFiles(writablePartitions(data, target), output);
    const kind = extension.slice(-3) as DataSetKind;
    if (extension !== kind) return parallelFiles(kind, writablePartitions(data, target), output);
    // Grids stay grids only as pieces. Other partitions are appended, which more programs read.
    const isListed = kind === 'vtu' || kind === 'vtp';
    const partitions = isListed ? [writableWhole(data, target)] : writablePartitions(data, target);
    return [dataFile(kind, layoutOf(kind, partitions, target), path, output)];
  };
}

/** The writer of `.pvd` time series, for a platform that has `zlib`. */
export function seriesWriter(zlib: Zlib): SeriesWriter {
  return (steps, path, options) => {
    if (/\.pvd$/i.test(path)) return seriesFiles(steps, outputFor(path, options, zlib));
    throw new OptionError(`${path}: End the name of a time series in .pvd.`);
  };
}
