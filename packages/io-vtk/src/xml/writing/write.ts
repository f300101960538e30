import type { AnyDataSet } from '@meshwright/dataset';
import type { OutputFile, WriteOptions } from '@meshwright/io';
import { OptionError } from '@meshwright/types';
import { platformZlib } from '../../compression/zlib.js';
import type { DataSetKind } from '../../model/natural-kind.js';
import { targetAt } from '../../model/target.js';
import { chosen, encodingOf } from '../../model/write-options.js';
import { writtenWhole } from '../../model/written-mesh.js';
import { dataFile, layoutOf, type Output } from './data-files.js';
import { multiblockFiles, parallelFiles, piecesOf, seriesFiles } from './index-files.js';

export function outputFor(path: string, options: WriteOptions): Output {
  const encoding = encodingOf(options);
  const isCompressed = chosen('compression', options.compression, ['none', 'zlib']) === 'zlib';
  if (isCompressed && encoding === 'ascii') {
    throw new OptionError('ASCII cannot be compressed. Choose the raw or base64 encoding.');
  }
  const storage = {
    encoding,
    zlib: isCompressed ? platformZlib() : undefined,
    signal: options.signal,
  };
  return { target: targetAt(path), storage };
}

/**
 * The VTK XML files that hold `data`, of the kind that the extension of `path` picks.
 *
 * @example
 * await fileStore().write(vtkXmlFiles(mesh, 'mesh.vtu', { compression: 'zlib' }));
 */
export function vtkXmlFiles(
  data: AnyDataSet,
  path: string,
  options: WriteOptions = {},
): Iterable<OutputFile> | AsyncIterable<OutputFile> {
  const output = outputFor(path, options);
  const { target } = output;
  const extension = /\.(p?vt[irspu]|vtm|pvd)$/i.exec(path)?.[1].toLowerCase();
  if (!extension) {
    throw new OptionError(
      `${path}: End the name in .vti, .vtr, .vts, .vtp, .vtu, their .pvt* forms, .vtm or .pvd.`,
    );
  }
  if (extension === 'pvd') return seriesFiles([data], output);
  if (extension === 'vtm') return multiblockFiles(data, output);
  const kind = extension.slice(-3) as DataSetKind;
  if (extension !== kind) return parallelFiles(kind, data, output);
  // Grids stay grids only as pieces. Other partitions are appended, which more programs read.
  if (kind === 'vtu' || kind === 'vtp')
    return [
      dataFile(kind, layoutOf(kind, [writtenWhole(data, target, kind)], target), path, output),
    ];
  const { layout, standings } = piecesOf(kind, data, output, false);
  const pieces = layout.pieces.map((piece, p) => ({
    ...piece,
    attributes: { ...piece.attributes, ...standings[p] },
  }));
  return [dataFile(kind, { ...layout, pieces }, path, output)];
}

/**
 * The files of a `.pvd` time series, made one step at a time. A step's time is that of its
 * metadata, or else its number.
 *
 * @example
 * await fileStore().write(vtkSeriesFiles([before, after], 'run.pvd'));
 */
export function vtkSeriesFiles(
  steps: Iterable<AnyDataSet> | AsyncIterable<AnyDataSet>,
  path: string,
  options: WriteOptions = {},
): AsyncIterable<OutputFile> {
  if (/\.pvd$/i.test(path)) return seriesFiles(steps, outputFor(path, options));
  throw new OptionError(`${path}: End the name of a time series in .pvd.`);
}
