import type { AnyDataSet, DataSet } from '@meshwright/dataset';
import type { OutputFile, WriteOptions } from '@meshwright/io';
import { OptionError } from '@meshwright/types';
import { naturalKind } from '../../model/natural-kind.js';
import { type Parts, toBytes } from '../../model/output.js';
import { targetAt } from '../../model/target.js';
import { chosen, encodingOf } from '../../model/write-options.js';
import { writtenWhole } from '../../model/written-mesh.js';
import type { Style } from './arrays.js';
import { attributeParts, fieldDataParts } from './attributes.js';
import { GEOMETRIES } from './geometry.js';

function* fileParts(data: DataSet, style: Style): Parts {
  const geometry = GEOMETRIES[naturalKind(data)];
  yield `# vtk DataFile Version ${style.version}\nWritten by Meshwright\n`;
  yield `${style.isBinary ? 'BINARY' : 'ASCII'}\nDATASET ${geometry.keyword}\n`;
  yield* fieldDataParts(
    data.fields.filter(({ association }) => association === 'whole'),
    style,
  );
  yield* geometry.parts(data, style);
  yield* attributeParts(data.fields, 'cell', style);
  yield* attributeParts(data.fields, 'point', style);
}

/**
 * The one legacy `.vtk` file for `data`, of the most particular kind that holds it as it is.
 * Partitions are appended.
 *
 * @example
 * await fileStore().write(legacyVtkFiles(mesh, 'mesh.vtk', { ascii: true, legacyVersion: '5.1' }));
 */
export function legacyVtkFiles(
  data: AnyDataSet,
  path: string,
  options: WriteOptions = {},
): Iterable<OutputFile> {
  const encoding = encodingOf(options);
  if (encoding === 'base64')
    throw new OptionError(`${path}: Legacy files are raw or ascii, not base64.`);
  const style = {
    isBinary: encoding === 'raw',
    version: chosen('legacyVersion', options.legacyVersion, ['4.2', '5.1']),
    target: targetAt(path),
  };
  return [{ path, content: toBytes(fileParts(writtenWhole(data, style.target), style)) }];
}
