import type { FormatLister, FormatReader, FormatWriter, PieceFormat } from '@meshwright/io';
import type { Zlib } from '../compression/codec.js';
import { xmlLister, xmlReader } from './reading/read.js';
import { xmlPieces } from './writing/piece-writers.js';
import { seriesWriter, type SeriesWriter, xmlWriter } from './writing/write.js';

/** Reading and writing VTK's XML files. The entry points document each function. */
export interface XmlFormats {
  readonly readVtkXml: FormatReader;
  readonly writeVtkXml: FormatWriter;
  readonly writeVtkSeries: SeriesWriter;
  readonly listVtkXml: FormatLister;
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
