/**
 * Reading and writing in every format, without the filters and devices.
 *
 * @module meshwright/files
 */

import { sep } from 'node:path';
import { fileStore } from '@meshwright/io';
import { useFileSystem } from './places.js';

export * from './index.js';
export { fileStore };

useFileSystem({ store: fileStore, separator: sep });
