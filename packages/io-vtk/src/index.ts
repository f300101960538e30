import { webZlib } from './compression/zlib-web.js';
import { xmlFormats } from './xml/formats.js';

export { readLegacyVtk } from './legacy/reading/read.js';
export { writeLegacyVtk } from './legacy/writing/write.js';
export type { SeriesWriter } from './xml/writing/write.js';

export const { readVtkXml, writeVtkXml, writeVtkSeries } = xmlFormats(webZlib);
