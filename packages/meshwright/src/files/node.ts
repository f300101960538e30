import { sep } from 'node:path';
import { fileStore } from '@meshwright/io';
import { fileAccess } from './access.js';

export { checkOutput } from './access.js';
export type { ReadFileOptions, WriteFileOptions } from './options.js';

export const { read, readContents, readDataSet, readTimes, write } = fileAccess(fileStore, sep);
