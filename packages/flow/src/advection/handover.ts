// Between ranks. Each has the state arrays of all particles, but a particle's entries are up to date
// only on the rank that last moved it. So entries are sent on when it leaves, and shared once at rest.
import { arrayFrom, type ArrayHandle, groupedArray, permutedArray } from '@meshwright/arrays';
import type { FilterContext } from '@meshwright/engine';
import { Id } from '@meshwright/types';
import { AnyVec, exact, fieldIn, gather, like, mapField } from '@meshwright/worklet';
import { MOST_STAGES } from './integrators.js';
import { type Particles, partsOf } from './particles.js';

/** The states of the particles with `ids`. */
interface Parcel {
  readonly ids: ArrayHandle;
  readonly states: readonly ArrayHandle[];
}

const copy = mapField({
  name: 'copyParticleState',
  args: { value: fieldIn(exact(AnyVec)) },
  returns: like('value'),
  body: ({ value }) => value,
});

/** The state as arrays with one value for each particle. */
function columnsOf({ slopes, ...others }: Particles): ArrayHandle[] {
  return [groupedArray(slopes, MOST_STAGES), ...Object.values(others)];
}

/** Moves the states of particles to the ranks that need them. */
export class Handover {
  /** Those that came to rest here. */
  readonly #resting: number[] = [];

  /** @param homes - The rank of each partition. */
  constructor(
    private readonly particles: Particles,
    private readonly homes: readonly number[],
    private readonly context: FilterContext,
  ) {}

  /** Sends on those of the particles just `moved` that wait for another rank, and takes in others. */
  async exchange(moved: ArrayHandle): Promise<void> {
    const { ranks } = this.context;
    const ids = [...(await moved.toHost())] as number[];
    const next = await gather(partsOf(this.particles).partition, moved, this.context);
    const leaving = Array.from({ length: ranks.size }, (): number[] => []);
    for (const [n, partition] of ([...(await next.toHost())] as number[]).entries()) {
      if (partition < 0) this.#resting.push(ids[n]);
      else if (this.homes[partition] !== ranks.rank) leaving[this.homes[partition]].push(ids[n]);
    }
    const parcels: (Parcel | undefined)[] = [];
    for (const some of leaving) parcels.push(await this.#pack(some));
    await this.#unpack(await ranks.exchange(parcels));
  }

  /** Once all are at rest: gives every rank the state of every particle. */
  async share(): Promise<void> {
    await this.#unpack(await this.context.ranks.allGather(await this.#pack(this.#resting)));
  }

  async #pack(some: readonly number[]): Promise<Parcel | undefined> {
    if (some.length === 0) return undefined;
    const ids = arrayFrom(Id, some);
    const states: ArrayHandle[] = [];
    for (const column of columnsOf(this.particles))
      states.push(await gather(column, ids, this.context));
    return { ids, states };
  }

  async #unpack(parcels: readonly (Parcel | undefined)[]): Promise<void> {
    for (const { ids, states } of parcels.filter((parcel) => parcel !== undefined)) {
      for (const [n, column] of columnsOf(this.particles).entries())
        await this.context.invoke(copy, { value: states[n] }, { into: permutedArray(column, ids) });
    }
  }
}
