import { OptionError } from '@meshwright/types';
import { fileAccess } from './access.js';

export { checkOutput } from './access.js';
export type { ReadFileOptions, WriteFileOptions } from './options.js';

export const { read, readContents, readDataSet, readTimes, write } = fileAccess(() => {
  throw new OptionError('There is no file system here, so give a store, such as a memoryStore.');
});
