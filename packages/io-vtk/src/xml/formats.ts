import type { FormatLister, FormatReader, FormatWriter, PieceFormat } from '@meshwright/io';
import type { Zlib } from '../compression/codec.js';
import { xmlLister, xmlReader } from './reading/read.js';
import { xmlPieces } from './writing/piece-writers.js';
import { seriesWriter, type SeriesWriter, xmlWriter } from './writing/write.js';

/** Reading and writing VTK's XML files. */
export interface XmlFormats {
  /**
   * Reads any VTK XML file, with a partition for each piece, or for each file that an index names.
   *
   * @example
   * const { data, times } = await readVtkXml(fileStore(), 'run.pvd', { time: 0.5 });
   */
  readonly readVtkXml: FormatReader;
  /**
   * Writes the kind of VTK XML file that the extension of `path` picks.
   *
   * @example
   * await fileStore().write(writeVtkXml(mesh, 'mesh.vtu', { compression: 'zlib' }));
   */
  readonly writeVtkXml: FormatWriter;
  /**
   * Writes a `.pvd` time series, one step at a time. A step's time is that of its metadata, or else
   * its number.
   *
   * @example
   * await fileStore().write(writeVtkSeries([before, after], 'run.pvd', {}));
   */
  readonly writeVtkSeries: SeriesWriter;
  /** As `readVtkXml`, but for streams: it lists the partitions, to be read one at a time. */
  readonly listVtkXml: FormatLister;
  /** For streams: writes each partition of a `.pvtu`, `.pvtp`, `.vtm` or `.pvd` as it comes. */
  readonly vtkXmlPieces: PieceFormat;
}

/** The functions, for a platform that has `zlib`. */
export function xmlFormats(zlib: Zlib): XmlFormats {
  return {
    readVtkXml: xmlReader(zlib),
    writeVtkXml: xmlWriter(zlib),
    writeVtkSeries: seriesWriter(zlib),
    listVtkXml: xmlLister(zlib),
    vtkXmlPieces: xmlPieces(zlib),
  };
}
