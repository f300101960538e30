/**
 * The VTK file formats.
 *
 * @module @meshwright/io-vtk
 */

export { listLegacyVtk, readLegacyVtk } from './legacy/reading/read.js';
export { legacyVtkFiles } from './legacy/writing/write.js';
export { listVtkXml, readVtkXml } from './xml/reading/read.js';
export { vtkSeriesFiles, vtkXmlFiles } from './xml/writing/write.js';
