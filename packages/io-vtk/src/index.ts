export { readLegacyVtk } from './legacy/read.js';
export { writeVtp } from './xml/write-vtp.js';
export { writeVtu } from './xml/write-vtu.js';
