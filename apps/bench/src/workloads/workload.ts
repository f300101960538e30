import type { DataSet, Device } from 'meshwright';
import type { Outcome } from '../job.js';

/** A peer's filter, and the arguments of its setters: `Value: [0, 1]` calls `SetValue(0, 1)`. */
export interface PeerFilter {
  readonly filter: string;
  /** An argument that is itself a {@link PeerFilter} is made first, as an implicit function is. */
  readonly set: Readonly<Record<string, readonly unknown[]>>;
}

/** A filter that competes, with the ways in which its result is unlike the others'. */
export interface Candidate extends PeerFilter {
  /** In place of the workload's. */
  readonly tolerances?: Partial<Outcome>;
  /** The file that it writes in a whole job, if the job's type of file cannot hold its result. */
  readonly output?: string;
}

/** One job, as each contender does it. A peer gets its fastest filter and settings. */
export interface Workload {
  readonly name: string;
  /** Whether it is one of the ten whose geometric mean is the headline. */
  readonly isHeadline?: boolean;
  /** With about `scale` times the usual number of cells. It is `undefined` if a file is missing. */
  readonly input: (scale: number) => Promise<DataSet | undefined>;
  /** A second input: the points to probe at, or the seeds. */
  readonly points?: () => DataSet;
  /** Makes the job to read this file, which VTK writes from the input. */
  readonly file?: { readonly name: string; readonly writer: PeerFilter };
  /** The filter, unless the job is to read a file. */
  readonly meshwright?: (data: DataSet, device: Device, points?: DataSet) => Promise<DataSet>;
  readonly vtk: PeerFilter;
  /** Other filters that may be faster. Each VTK runs those that it has. */
  readonly alternatives?: readonly Candidate[];
  /** Its `filter` is a path under `Filters/`. */
  readonly vtkjs?: PeerFilter;
  /** Where the filter makes a field: its association. The result is the last field there. */
  readonly makes?: 'point' | 'cell';
  /** What results must agree on, and to what share. Default: the counts exactly, and the measure. */
  readonly tolerances?: Partial<Outcome>;
}
