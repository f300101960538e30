import { OptionError } from '@meshwright/types';
import { fileAccess } from './access.js';
import { blueprintAccess } from './blueprint-access.js';
import { Places } from './places.js';

export * from './everywhere.js';

const places = new Places(() => {
  throw new OptionError('There is no file system here, so give a store, such as a memoryStore.');
}, '/');
const access = fileAccess(places);
const blueprint = blueprintAccess(places, access);

/** Reads a mesh, with one partition for each domain. */
export const read = access.read;

/** Reads a mesh, and appends its domains into one data set without merging points. */
export const readDataSet = access.readDataSet;

/** Opens a mesh as a stream. Its domains are read one at a time, when they are needed. */
export const readStream = access.readStream;

/** Lists a mesh's domains, to be loaded in any order. The file stays open until `close`. */
export const readListing = access.readListing;

/** Reads a mesh as `read` does, and also tells which topologies and times the file has. */
export const readContents = access.readContents;

/** The times of a series' steps, or none if the file is no series. No step is read. */
export const readTimes = access.readTimes;

/**
 * Writes `data` in the format that the extension of `path` picks. If that fails, any earlier
 * output is left whole.
 */
export const write = access.write;

/** Opens a Blueprint file's index, so that domains and fields can be read as they are needed. */
export const openBlueprint = blueprint.openBlueprint;

/**
 * Every problem with a Blueprint file and those that it names. For another format, the error that
 * reading gives, if any.
 */
export const verify = blueprint.verify;

/**
 * Writes a file in another format. From Blueprint to Blueprint, it keeps every mesh, topology, set
 * and unknown entry, and holds only one output file's domains in memory.
 */
export const convert = blueprint.convert;

/** The whole tree in one file of any Conduit protocol, whether it is a mesh or not. */
export const readTree = blueprint.readTree;

/** Writes a tree as it is, in the protocol that the extension picks, or else in `protocol`. */
export const writeTree = blueprint.writeTree;

/** Verifies the trees of a mesh's domains, or of several meshes', and writes them with an index. */
export const writeDomains = blueprint.writeDomains;
