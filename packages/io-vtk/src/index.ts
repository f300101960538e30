import { webZlib } from './compression/zlib-web.js';
import { xmlFormats } from './xml/formats.js';

export { listLegacyVtk, readLegacyVtk } from './legacy/reading/read.js';
export { writeLegacyVtk } from './legacy/writing/write.js';
export type { SeriesWriter } from './xml/writing/write.js';

const xml = xmlFormats(webZlib);

/** Reads any VTK XML file, with a partition for each piece or each file that an index names. */
export const readVtkXml = xml.readVtkXml;

/** Writes the kind of VTK XML file that the extension of `path` picks. */
export const writeVtkXml = xml.writeVtkXml;

/**
 * Writes a `.pvd` time series, one step at a time. A step's time is that of its metadata, or else
 * its number.
 */
export const writeVtkSeries = xml.writeVtkSeries;

/** As `readVtkXml`, but for streams: it lists the partitions, to be read one at a time. */
export const listVtkXml = xml.listVtkXml;

/** For streams: writes each partition of a `.pvtu`, `.pvtp`, `.vtm` or `.pvd` as it comes. */
export const vtkXmlPieces = xml.vtkXmlPieces;
