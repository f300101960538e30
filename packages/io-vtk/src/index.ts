import { webZlib } from './compression/zlib-web.js';
import { xmlFormats } from './xml/formats.js';

export { listLegacyVtk, readLegacyVtk } from './legacy/reading/read.js';
export { writeLegacyVtk } from './legacy/writing/write.js';
export type { SeriesWriter } from './xml/writing/write.js';

export const { listVtkXml, readVtkXml, vtkXmlPieces, writeVtkXml, writeVtkSeries } =
  xmlFormats(webZlib);
