/**
 * Reading and writing in every format, without the filters and devices.
 *
 * @module meshwright/files
 */

import { sep } from 'node:path';
import { fileStore } from '@meshwright/io';
import { fileAccess } from './access.js';
import { blueprintAccess } from './blueprint-access.js';
import { Places } from './places.js';

export * from './everywhere.js';
export { fileStore };

const places = new Places(fileStore, sep);
const access = fileAccess(places);
const blueprint = blueprintAccess(places, access);

/**
 * Reads a mesh, with one partition for each domain.
 *
 * @example
 * const run = await read('sim.cycle_000100.root', { fields: ['energy', 'density'] });
 */
export const read = access.read;

/** Reads a mesh, and appends its domains into one data set without merging points. */
export const readDataSet = access.readDataSet;

/**
 * Opens a mesh as a stream. Its domains are read one at a time, when they are needed.
 *
 * @example
 * const shells = await contour(await readStream('sim.root'), { field: 'energy', values: 1 });
 * for await (const shell of shells) use(shell);
 */
export const readStream = access.readStream;

/** Lists a mesh's domains, to be loaded in any order. The file stays open until `close`. */
export const readListing = access.readListing;

/** Reads a mesh as `read` does, and also tells which topologies and times the file has. */
export const readContents = access.readContents;

/**
 * The times of a series' steps, or none if the file is no series. No step is read.
 *
 * @example
 * for (const time of await readTimes('run.pvd')) show(await read('run.pvd', { time }));
 */
export const readTimes = access.readTimes;

/**
 * Writes `data` in the format that the extension of `path` picks. If that fails, any earlier
 * output is left whole.
 *
 * @example
 * await write(shells, 'shells.vtp');
 */
export const write = access.write;

/**
 * Opens a Blueprint file's index, so that domains and fields can be read as they are needed.
 *
 * @example
 * const file = await openBlueprint('sim.root');
 * for await (const domain of file.mesh().stream({ fields: ['energy'] })) use(domain);
 * await file.close();
 */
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

/**
 * Verifies the trees of a mesh's domains, or of several meshes', and writes them with an index.
 *
 * @example
 * await writeDomains({ fluid: [left, right], wall: [shell] }, 'sim.root');
 */
export const writeDomains = blueprint.writeDomains;
