import { type Command, Option } from 'commander';
import type { ReadFileOptions, WriteFileOptions } from 'meshwright/files';
import {
  parseCount,
  parseDomains,
  parseNames,
  parseNumber,
  parseRange,
  parseSeams,
} from './values.js';

/** What to read. The names are those of the options of `read`. */
export type InputFlags = Omit<ReadFileOptions, 'store' | 'signal'>;

/** How to write. The names are those of the options of `write`. */
export type OutputFlags = Omit<WriteFileOptions, 'store' | 'signal'>;

/** Where filters run. */
export interface DeviceFlags {
  readonly device?: string;
  readonly threads?: number;
}

/** Lets a flag that takes a list be given several times. */
function repeatable<T>(parse: (text: string) => T[]): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => earlier.concat(parse(text));
}

export const seamsFlag = (): Option =>
  new Option(
    '--seams <join|keep>',
    'whether the domains are one mesh (default: what the file says)',
  ).argParser(parseSeams);

export function addInputFlags(command: Command): void {
  command
    .optionsGroup('Reading:')
    .option('--mesh <name>', 'the mesh (default: the first)')
    .option('--topology <name>', 'the topology (default: the first of the highest dimension)')
    .option('--fields <a,b>', 'read only these fields', repeatable(parseNames))
    .option('--materials', "add each material's fraction and values as cell fields")
    .option('--domains <0,4-7>', 'read only these domains', repeatable(parseDomains))
    .option(
      '--time <t>',
      'for a time series: the step nearest to this time (default: the first)',
      parseNumber,
    )
    .addOption(seamsFlag())
    .option('--allow-outside-files', 'let a root or index file name files outside its own folder');
}

export function addVerifyFlags(command: Command): void {
  command
    .option('--mesh <name>', 'check only this mesh')
    .option('--domains <0,4-7>', 'check only these domains', repeatable(parseDomains))
    .option('--allow-outside-files', 'let a root or index file name files outside its own folder');
}

export function addOutputFlags(command: Command): void {
  command
    .optionsGroup('Writing:')
    .option(
      '--protocol <name>',
      'for .root: hdf5 (default), json, yaml, conduit_json, conduit_base64_json or conduit_bin',
    )
    .option('--files <n>', 'for .root: how many data files (default: one a domain)', parseCount)
    .option('--root-only', 'for .root: put every domain in the root file')
    .option(
      '--coordset-fields',
      'for Blueprint: let point fields name a coordset, which Conduit does not read',
    )
    .option('--ascii', 'for VTK files: numbers as text (default: binary)')
    .option('--encoding <name>', 'for VTK files: raw (default), base64 or ascii')
    .option('--compression <name>', 'for VTK XML files: none (default) or zlib')
    .option('--legacy-version <v>', 'for .vtk: 4.2 (default) or 5.1')
    .option(
      '--color-by <field>',
      'for .glb: the field to show (default: the scalars, or the first)',
    )
    .option(
      '--colormap <name>',
      'for .glb: viridis (default), inferno, cividis, turbo, blue-red, grey or none',
    )
    .option(
      '--color-range <min,max>',
      "for .glb: the colour map's ends (default: the field's range)",
      parseRange,
    );
}

export function addDeviceFlags(command: Command): void {
  command
    .optionsGroup('Running:')
    .option('--device <name>', 'one of "meshwright devices" (default: threads)')
    .option(
      '--threads <n>',
      'how many threads (default: one for each core, shared among ranks)',
      parseCount,
    )
    .option('--mpi', 'share the domains among the ranks of mpirun or srun');
}
