// Advection goes in rounds: each partition advances the particles that wait for it, and in doing so
// hands some over to others. A particle's way does not depend on the order in which that happens.
import { indexArray, viewArray } from '@meshwright/arrays';
import type { FilterContext } from '@meshwright/engine';
import type { SearchBox } from '@meshwright/locators/internal';
import { Id } from '@meshwright/types';
import { bucketByKey, fieldIn, mapField, objectIn, type WorkletObject } from '@meshwright/worklet';
import { FlowStatus } from '../status.js';
import { advance } from './advance.js';
import type { Evaluator } from './evaluators.js';
import { Handover } from './handover.js';
import type { Integrator } from './integrators.js';
import { type Particles, particlesIn, partsOf } from './particles.js';
import { type Router, routerFor } from './router.js';
import { noRecording, type Trails } from './trails.js';

/** One partition of a flow. */
export interface FlowPartition {
  readonly box: SearchBox;
  /** The rank that has its mesh. */
  readonly home: number;
  /** Called only there, and only once a particle comes, as it may have to build a locator. */
  evaluator(): Promise<WorkletObject<Evaluator>>;
}

/** How particles move, and when they stop. */
export interface Motion {
  readonly integrator: WorkletObject<Integrator>;
  /** The time from the seed. */
  readonly until: number;
  readonly maxSteps: number;
  readonly minSpeed: number;
}

/** Sends each particle that is new, or had only run out of time, to a partition that may hold it. */
const dispatch = mapField({
  name: 'dispatchParticles',
  args: { router: objectIn<Router>(), ...particlesIn },
  uses: { FlowStatus },
  body: ({ router, positions, counters, routes, statuses, index }, { FlowStatus }) => {
    const [[status, integratorStatus], [, steps, , way]] = [
      statuses.get(index),
      counters.get(index),
    ];
    const kept = status & (FlowStatus.success | FlowStatus.tookSteps);
    if ((status & ~(kept | FlowStatus.outOfTime)) !== 0) return;
    const partition = router.next(positions.get(index), -1, -1);
    const { leftDomain } = FlowStatus;
    routes.set(index, [partition, -1]);
    counters.set(index, [0, steps, 0, way]);
    statuses.set(
      index,
      partition < 0 ? [kept | leftDomain, leftDomain, leftDomain] : [0, integratorStatus, 0],
    );
  },
});

/** Those at rest come first. */
const queueOf = mapField({
  name: 'queueOfParticle',
  args: { partition: fieldIn(Id) },
  returns: Id,
  body: ({ partition }) => partition + 1,
});

/**
 * Moves all particles until they are at rest. They can then be sent on to a later `until`.
 * All ranks begin with the same states, and end with the same.
 */
export async function advect(
  particles: Particles,
  partitions: readonly FlowPartition[],
  motion: Motion,
  context: FilterContext,
  trails?: Trails,
): Promise<void> {
  const { invoke, ranks } = context;
  const count = particles.positions.length;
  const owners = partsOf(particles).partition;
  const router = routerFor(partitions.map(({ box }) => box));
  await invoke(dispatch, { router, ...particles }, { count });

  const homes = partitions.map(({ home }) => home);
  const handover = ranks.size > 1 ? new Handover(particles, homes, context) : undefined;
  const own = [...homes.keys()].filter((partition) => homes[partition] === ranks.rank);

  for (;;) {
    const keys = await invoke(queueOf, { partition: owners });
    const queues = await bucketByKey(keys, indexArray(count), partitions.length + 1, context);
    const [, ...starts] = [...(await queues.offsets.toHost())].map(Number);
    const [first, end] = own.length > 0 ? [starts[own[0]], starts[own.at(-1)! + 1]] : [0, 0];
    const moving = (await ranks.allGather(end - first)).reduce((sum, each) => sum + each);
    if (moving === 0) return handover?.share();
    context.progress(1 - moving / count);

    for (const partition of own) {
      const id = viewArray(
        queues.values,
        starts[partition],
        starts[partition + 1] - starts[partition],
      );
      if (id.length === 0) continue;
      const recording = trails?.recordingFor(id.length) ?? noRecording;
      const parts = {
        evaluator: await partitions[partition].evaluator(),
        router,
        ...recording,
        ...motion,
      };
      const coarse = id.length > 16 && id.length <= 4096;
      const recorded = await invoke(advance, { id, partition, ...parts, ...particles }, { coarse });
      await trails?.keep(id, recorded, recording.quota, context);
    }
    await handover?.exchange(viewArray(queues.values, first, end - first));
  }
}
