import type { Command } from 'commander';
import { parseCount, parseDomains, parseNames } from './values.js';

/** What to read. The names are those of the options of `read`. */
export interface InputFlags {
  readonly mesh?: string;
  readonly topology?: string;
  readonly fields?: readonly string[];
  readonly domains?: readonly number[];
  readonly allowOutsideFiles?: boolean;
}

/** How to write. The names are those of the options of `write`. */
export interface OutputFlags {
  readonly protocol?: string;
  readonly files?: number;
  readonly ascii?: boolean;
}

/** Where filters run. */
export interface DeviceFlags {
  readonly device?: string;
  readonly threads?: number;
}

/** Lets a flag that takes a list be given several times. */
function repeatable<T>(parse: (text: string) => T[]): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => earlier.concat(parse(text));
}

export function addInputFlags(command: Command): void {
  command
    .optionsGroup('Reading:')
    .option('--mesh <name>', 'the mesh (default: the first)')
    .option('--topology <name>', 'the topology (default: the first of the highest dimension)')
    .option('--fields <a,b>', 'read only these fields', repeatable(parseNames))
    .option('--domains <0,4-7>', 'read only these domains', repeatable(parseDomains))
    .option('--allow-outside-files', 'let a root file name files outside its own folder');
}

export function addOutputFlags(command: Command): void {
  command
    .optionsGroup('Writing:')
    .option('--protocol <name>', 'for .root: hdf5 (default), json or yaml')
    .option('--files <n>', 'for .root: how many data files (default: one a domain)', parseCount)
    .option('--ascii', 'for VTK files: numbers as text (default: binary)');
}

export function addDeviceFlags(command: Command): void {
  command
    .optionsGroup('Running:')
    .option('--device <name>', 'one of "meshwright devices" (default: threads)')
    .option('--threads <n>', 'how many threads (default: one for each core)', parseCount);
}
