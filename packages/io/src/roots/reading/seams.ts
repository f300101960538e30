// How the domains of a file meet.
import {
  claimsOf,
  contradictions,
  type DomainClaims,
  EXTRAS,
  type MeshDomain,
  tiesAmong,
  wrongSets,
} from '@meshwright/blueprint/internal';
import type { DataSet } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { isMeshwrightError } from '@meshwright/types';
import type { ReadOptions } from '../../format.js';
import { miscountsChildren, withChildrenRecounted } from './child-ids.js';
import type { MeshSource } from './mesh-source.js';

const log = logger('io');

/** How the data files of a run are named, such as `file_000002.hdf5`. */
const NUMBERED = /(?<!cycle)[_.]\d{4,}(\.\w+)?$/;

/** Whether a file that holds `ids` may be part of a run: a lone domain, or a data file by itself. */
function mayBePart(mesh: MeshSource, file: string, ids: ReadonlySet<number>): boolean {
  if (ids.size === 1) return true;
  return !mesh.index && (NUMBERED.test(file) || [...ids].some((id) => id >= ids.size));
}

/** Ties each domain that is loaded to the others that were chosen, and checks them all at the end. */
export class DomainSeams {
  /** By position, since a domain may be loaded several times. */
  readonly #claims = new Map<number, DomainClaims>();
  /** The ids of the chosen domains, and whether they are only some of their mesh. */
  #chosen: { ids: ReadonlySet<number>; isPart: boolean } | undefined;
  #survey: Promise<void> | undefined;
  #isMiscounted = false;

  constructor(
    private readonly mesh: MeshSource,
    private readonly file: string,
    private readonly positions: readonly number[],
    private readonly selection: ReadOptions,
  ) {}

  get claims(): [position: number, claims: DomainClaims][] {
    return [...this.#claims];
  }

  /** Has to be awaited before the domain at `position` is added. */
  prepare(position: number): Promise<void> {
    return (this.#survey ??= miscountsChildren(this.mesh, position).then(
      (isMiscounted) => {
        this.#isMiscounted = isMiscounted;
        if (isMiscounted)
          log.warning(
            `${this.file}: Its nesting sets give each child an id that is one too high, which is put right.`,
          );
      },
      (error: unknown) => {
        // A domain that cannot be read says so when it is loaded.
        if (!isMeshwrightError(error)) throw error;
      },
    ));
  }

  /** Notes a domain that lacks the topology. */
  addEmpty(position: number, id: number): void {
    this.#claims.set(position, { id });
  }

  /** `data`, which is the `topology` of `domain`, with its ties to the domains that are read. */
  add(position: number, domain: MeshDomain, topology: string, data: DataSet): DataSet {
    const given = this.#isMiscounted ? withChildrenRecounted(data.ties ?? {}) : data.ties;
    const own = { ...given, id: given?.id ?? data.metadata.domainId! };
    const present = (own.adjacency ?? own.nesting) && this.#presentFor(domain, topology);
    const tied = data.with({ ties: present ? tiesAmong(own, present) : own });
    if (this.selection.seams !== 'keep' && !this.#claims.has(position))
      this.#claims.set(position, claimsOf(domain, topology, tied, own.id));
    return tied;
  }

  /** Throws at the first contradiction in the {@link claims} of all processes. */
  verify(all: readonly unknown[] = [this.claims]): void {
    const claims = [...new Map((all as DomainSeams['claims'][]).flat())].sort(([a], [b]) => a - b);
    const isWhole = claims.length === this.positions.length;
    for (const each of contradictions(
      claims.map(([, each]) => each),
      isWhole,
    ))
      throw wrongSets(...each);
  }

  /** The ids of the domains that are read, if `domain` may rightly name others. */
  #presentFor(domain: MeshDomain, topology: string): ReadonlySet<number> | undefined {
    const { mesh, file, positions } = this;
    if (!this.#chosen) {
      const ids = new Set(positions.map((position) => mesh.idAt(position)));
      this.#chosen = { ids, isPart: positions.length < mesh.count || mayBePart(mesh, file, ids) };
    }
    // Meshwright copies whichever domains it is asked to, each with all its sets.
    const isCopy = mesh.index?.child('state').has(EXTRAS) && !domain.hasStoredTies(topology);
    return this.#chosen.isPart || isCopy ? this.#chosen.ids : undefined;
  }
}
