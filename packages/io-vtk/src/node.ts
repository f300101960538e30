/**
 * The VTK file formats.
 *
 * @module @meshwright/io-vtk
 */

import { nodeZlib } from './compression/zlib-node.js';
import { xmlFormats } from './xml/formats.js';

export { listLegacyVtk, readLegacyVtk } from './legacy/reading/read.js';
export { writeLegacyVtk } from './legacy/writing/write.js';
export type { SeriesWriter } from './xml/writing/write.js';

const xml = xmlFormats(nodeZlib);

/**
 * Reads any VTK XML file, with a partition for each piece, or for each file that an index names.
 *
 * @example
 * const { data, times } = await readVtkXml(fileStore(), 'run.pvd', { time: 0.5 });
 */
export const readVtkXml = xml.readVtkXml;

/**
 * Writes the kind of VTK XML file that the extension of `path` picks.
 *
 * @example
 * await fileStore().write(writeVtkXml(mesh, 'mesh.vtu', { compression: 'zlib' }));
 */
export const writeVtkXml = xml.writeVtkXml;

/**
 * Writes a `.pvd` time series, one step at a time. A step's time is that of its metadata, or else
 * its number.
 *
 * @example
 * await fileStore().write(writeVtkSeries([before, after], 'run.pvd', {}));
 */
export const writeVtkSeries = xml.writeVtkSeries;

/** As `readVtkXml`, but for streams: it lists the partitions, to be read one at a time. */
export const listVtkXml = xml.listVtkXml;

/** For streams: writes each partition of a `.pvtu`, `.pvtp`, `.vtm` or `.pvd` as it comes. */
export const vtkXmlPieces = xml.vtkXmlPieces;
