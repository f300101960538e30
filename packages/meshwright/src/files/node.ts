import { sep } from 'node:path';
import { fileStore } from '@meshwright/io';
import { fileAccess } from './access.js';
import { blueprintAccess } from './blueprint-access.js';
import { Places } from './places.js';

export * from './everywhere.js';
export { fileStore };

const places = new Places(fileStore, sep);
const access = fileAccess(places);

export const { read, readContents, readDataSet, readListing, readStream, readTimes, write } =
  access;
export const { convert, openBlueprint, readTree, verify, writeDomains, writeTree } =
  blueprintAccess(places, access);
