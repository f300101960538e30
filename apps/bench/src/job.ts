// What the benchmark and a contender's process tell each other, in JSON files.
import type { RawMesh } from './raw-mesh.js';
import type { PeerFilter } from './workloads/workload.js';

export interface Job {
  readonly workload: string;
  readonly mesh: RawMesh;
  /** The second input, where there is one. */
  readonly points?: RawMesh;
  /** The file to read, where that is the job. */
  readonly file?: string;
  /** How many times to call the filter, each time on a new copy of the mesh. */
  readonly calls: number;
  readonly device?: string;
  readonly threads?: number;
  readonly peer?: PeerFilter;
  /** The association of the field that the filter makes, if it makes one. */
  readonly makes?: 'point' | 'cell';
}

/** The cost of one call, in milliseconds. */
export interface Sample {
  readonly wall: number;
  /** Over all the threads of the process. */
  readonly cpu: number;
}

/** What contenders must agree on. */
export interface Outcome {
  readonly points: number;
  readonly cells: number;
  /** The area or volume of the cells. */
  readonly measure: number;
  /** The sum of the sizes of the numbers in the field that the filter made, or 0. */
  readonly sum: number;
}

export interface Result {
  /** The version, and how it runs. */
  readonly about: string;
  /** In the order of the calls. */
  readonly samples: readonly Sample[];
  readonly outcome: Outcome;
  /** For Meshwright's filters: the `bytes` in the input and the output, and the `peak` above the idle process. */
  readonly footprint?: { readonly bytes: number; readonly peak: number };
}
