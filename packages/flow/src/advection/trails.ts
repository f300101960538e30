import { allocateArray, type ArrayHandle, constantArray, indexArray } from '@meshwright/arrays';
import { explicitCells, Shape } from '@meshwright/cells';
import { cellField, DataSet, pointField, wholeField } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { Float64, Id, Id2, UInt8, vec, type Vec3, Vec3f64 } from '@meshwright/types';
import {
  constant,
  countsToOffsets,
  defineObject,
  fieldIn,
  gather,
  indicesWhere,
  mapField,
  scatterCounting,
  wholeIn,
  wholeOut,
  type WorkletObject,
} from '@meshwright/worklet';
import type { Recorder } from './advance.js';
import { type Particles, partsOf } from './particles.js';

/** A position, its time and the velocity there. */
const Sample = vec(Float64, 7);

/** No launch runs for long, so that it can be cancelled, and so that a GPU is not reset. */
const MOST_STEPS_A_LAUNCH = 256;
const SLOTS = 2 ** 18;

/** Where the particles of one launch put their points, and how many each may put. */
export interface Recording {
  readonly recorder: WorkletObject<Recorder>;
  readonly quota: number;
}

export const noRecording: Recording = {
  recorder: defineObject({ name: 'idle recorder', args: {}, methods: { record(): void {} } })({}),
  quota: MOST_STEPS_A_LAUNCH,
};

const slotRecorder = defineObject({
  name: 'recorder',
  args: { slots: wholeOut(Sample) },
  methods: {
    record: (
      { slots },
      slot: number,
      position: Readonly<Vec3>,
      time: number,
      velocity: Readonly<Vec3>,
    ): void => slots.set(slot, [...position, time, ...velocity]),
  },
});

const collect = mapField({
  name: 'collectSamples',
  args: {
    id: fieldIn(Id),
    recorded: fieldIn(Id),
    steps: wholeIn(Id),
    slots: wholeIn(Sample),
    quota: constant(Id),
  },
  returns: { sample: Sample, place: Id2 },
  body: ({ id, recorded, steps, slots, quota, index, visit }) => ({
    sample: slots.get(quota * index + visit),
    place: [id, steps.get(id) + 1 - recorded + visit],
  }),
});

const countPoints = mapField({
  name: 'countTrailPoints',
  args: { steps: fieldIn(Id) },
  returns: Id,
  body: ({ steps }) => (steps > 0 ? steps + 1 : 0),
});

const arrange = mapField({
  name: 'arrangeSamples',
  args: {
    sample: fieldIn(Sample),
    place: fieldIn(Id2),
    offsets: wholeIn(Id),
    start: constant(Float64),
    points: wholeOut(Vec3f64),
    times: wholeOut(Float64),
    velocities: wholeOut(Vec3f64),
  },
  body: ({ sample, place: [id, step], offsets, start, points, times, velocities }) => {
    const [x, y, z, time, u, v, w] = sample;
    const at = offsets.get(id) + step;
    if (at >= offsets.get(id + 1)) return;
    points.set(at, [x, y, z]);
    times.set(at, start + time);
    velocities.set(at, [u, v, w]);
  },
});

const seedOf = mapField({
  name: 'seedOfParticle',
  args: { id: fieldIn(Id), seedCount: constant(Id) },
  returns: Id,
  body: ({ id, seedCount }) => id % seedCount,
});

/** The points that particles have passed. Each is kept with its particle and step, in any order. */
export class Trails {
  readonly #particles: Particles;
  readonly #slots: ArrayHandle;
  readonly #batches: { sample: ArrayHandle; place: ArrayHandle }[] = [];

  constructor(particles: Particles, maxSteps: number) {
    const count = particles.positions.length;
    const wanted = count * Math.min(maxSteps + 1, MOST_STEPS_A_LAUNCH);
    this.#particles = particles;
    this.#slots = allocateArray(Sample, Math.min(wanted, Math.max(SLOTS, 4 * count)));
  }

  recordingFor(particleCount: number): Recording {
    const quota = Math.min(Math.floor(this.#slots.length / particleCount), MOST_STEPS_A_LAUNCH);
    return { recorder: slotRecorder({ slots: this.#slots }), quota };
  }

  /** Takes what the particles `id` have just recorded out of the slots. */
  async keep(
    id: ArrayHandle,
    recorded: ArrayHandle,
    quota: number,
    context: FilterContext,
  ): Promise<void> {
    const [slots, { steps }] = [this.#slots, partsOf(this.#particles)];
    const scatter = await scatterCounting(recorded, context);
    if (scatter.inputs.length === 0) return;
    this.#batches.push(
      await context.invoke(collect, { id, recorded, steps, slots, quota }, { scatter }),
    );
  }

  /** A poly-line for each particle that took a step, and the velocity at its points. Only rank 0 gets them. */
  async toLines(
    { seedCount, start }: { seedCount: number; start: number },
    context: FilterContext,
  ): Promise<{ lines: DataSet; velocities: ArrayHandle } | undefined> {
    const { invoke, ranks } = context;
    const batches = await ranks.gather(this.#batches.splice(0));
    if (!batches) return undefined;
    const { steps, status } = partsOf(this.#particles);
    const counts = await invoke(countPoints, { steps });
    const { offsets, total } = await countsToOffsets(counts, context);
    const [points, velocities] = [allocateArray(Vec3f64, total), allocateArray(Vec3f64, total)];
    const times = allocateArray(Float64, total);
    for (const batch of batches.flat())
      await invoke(arrange, { ...batch, offsets, start, points, times, velocities });

    const id = await indicesWhere(counts, context);
    if (id.length < counts.length) {
      context.warn(
        `${counts.length - id.length} of ${counts.length} particles took no step and have no line, as their seeds lie outside the mesh or where the velocity is zero or NaN. The field "particleStatus" tells which.`,
      );
    }
    const cells = explicitCells({
      shapes: constantArray(UInt8, Shape.polyLine, id.length),
      offsets: (await countsToOffsets(await gather(counts, id, context), context)).offsets,
      connectivity: indexArray(total),
      pointCount: total,
    });
    const fields = [
      pointField('integrationTime', times),
      cellField('seed', await invoke(seedOf, { id, seedCount })),
      cellField('status', await gather(status, id, context)),
      wholeField('particleStatus', await gather(status, indexArray(status.length), context)),
    ];
    return { lines: new DataSet({ cells, points, fields }), velocities };
  }
}
