import { OptionError } from '@meshwright/types';
import { fileAccess } from './access.js';
import { blueprintAccess } from './blueprint-access.js';
import { Places } from './places.js';

export * from './everywhere.js';

const places = new Places(() => {
  throw new OptionError('There is no file system here, so give a store, such as a memoryStore.');
}, '/');
const access = fileAccess(places);

export const { read, readContents, readDataSet, readListing, readStream, readTimes, write } =
  access;
export const { convert, openBlueprint, readTree, verify, writeDomains, writeTree } =
  blueprintAccess(places, access);
