import { canShareMemory, type Memory } from '@meshwright/arrays/internal';
import { logger } from '@meshwright/log';
import { OptionError } from '@meshwright/types';
import { checkOptionNames } from '@meshwright/types/internal';
import { type Device, type RunControl, serialDevice } from '@meshwright/worklet';
import {
  canGenerateCode,
  type CompiledLaunch,
  compileForHost,
  type Launch,
  programOf,
  raisedError,
  rangeRunner,
  runPaced,
} from '@meshwright/worklet/internal';
import type { Platform } from './platform.js';
import { MOST_BACKLOG, Pool } from './pool.js';
import type { PoolWorker } from './pool-worker.js';
import { forgetCopy, isShared, sharedArray } from './sharing.js';

const log = logger('device-threads');

const MOST_THREADS = 1024;

/** A job starts on the calling thread alone, and is timed for this long to see how large it is. */
const MS_PROBING = 0.04;

/** A job with less than this left is over before a worker could join in. */
const MS_WORTH_SHARING = 0.3;

/** Where the calling thread has other work, a worker gets the whole of a job between these lengths. */
const [MS_WORTH_HANDING_OVER, MS_TOO_LONG_ALONE] = [0.08, 8];

/** About what it costs to copy a byte into new shared memory. */
const MS_PER_BYTE_COPIED = 5e-7;

/** The options of {@link threadsDevice}. */
export interface ThreadsOptions {
  /** The number of threads, the calling one included. Default: one for each core. */
  readonly threads?: number;
}

/** A device that runs worklets on several threads. */
export interface ThreadsDevice extends Device {
  readonly threads: number;
  /** Ends the workers now. There is no need to: idle ones do not keep a process alive. */
  close(): void;
}

async function runOnPool(
  pool: Pool,
  compiled: CompiledLaunch,
  { count, coarse }: Launch,
  control: RunControl,
  overlaps: boolean,
): Promise<void> {
  const { kernel, memories, uniforms } = compiled;
  const used = kernel.buffers.map(({ slot }) => memories[slot]);
  const copying = used.reduce(
    (ms, memory) => ms + (isShared(memory) ? 0 : memory.array.byteLength * MS_PER_BYTE_COPIED),
    0,
  );
  let alone: PoolWorker | undefined;
  const worthSharing = (done: number, ms: number): boolean => {
    if (ms < MS_PROBING || count - done <= 1) return false;
    const saved = (ms / done) * (count - done) - copying;
    if (!overlaps || saved > MS_TOO_LONG_ALONE) return saved > MS_WORTH_SHARING;
    if (saved > MS_WORTH_HANDING_OVER) alone = pool.idleWorker();
    return alone !== undefined;
  };
  const begin =
    coarse && count > 1 ? 0 : await runPaced(rangeRunner(compiled), count, control, worthSharing);
  if (begin === count) return;

  const buffers = used.map((memory, n) =>
    sharedArray(memory, kernel.buffers[n].written ? undefined : control.scope),
  );
  const raised = await pool.run(
    programOf(kernel, true),
    { buffers, uniforms, count, grain: Math.max(1, begin) },
    begin,
    control,
    alone,
  );
  used.forEach(
    ({ array }, n) =>
      kernel.buffers[n].written && array !== buffers[n] && array.set(buffers[n] as never),
  );
  if (raised) throw raisedError(kernel, kernel.messages[raised.message], raised.index);
}

export function createThreadsDevice(platform: Platform, options: ThreadsOptions): ThreadsDevice {
  checkOptionNames('threadsDevice', options, ['threads']);
  let { threads = platform.cores } = options;
  if (!(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new OptionError(
      `The number of threads is a whole number from 1 to ${MOST_THREADS}, not ${threads}.`,
    );
  }
  if (threads > 1 && !canShareMemory()) {
    log.info(
      'This page cannot share memory between threads, so worklets run on one. Serve it with the headers ' +
        '"Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp".',
    );
    threads = 1;
  }
  const pool = new Pool(platform, threads - 1);
  /** The last job to write each memory that only one job at a time may write. */
  const turns = new WeakMap<Memory, Promise<unknown>>();

  async function run(launch: Launch, control: RunControl, overlaps: boolean): Promise<void> {
    if (threads === 1 || !canGenerateCode()) return serialDevice.run(launch, control);
    const compiled = await compileForHost(launch);
    const written = compiled.kernel.buffers.filter((buffer) => buffer.written);
    for (const { slot } of written) forgetCopy(compiled.memories[slot], control.scope);

    // Writes to a copy, and updates made before workers join, are safe only from one job at a time.
    const exclusive = written
      .filter(({ slot, atomic }) => atomic || !isShared(compiled.memories[slot]))
      .map(({ slot }) => compiled.memories[slot]);
    const start = (): Promise<void> => runOnPool(pool, compiled, launch, control, overlaps);
    const earlier = exclusive.flatMap((memory) => turns.get(memory) ?? []);
    const finished = earlier.length > 0 ? Promise.allSettled(earlier).then(start) : start();
    for (const memory of exclusive) turns.set(memory, finished);
    return finished;
  }

  const name = 'threads';
  const overlapping = {
    device: { name, threads: 1, run: (launch, control) => run(launch, control, true) } as Device,
    concurrency: MOST_BACKLOG * (threads - 1) + 1,
  };
  return {
    name,
    threads,
    overlapping: threads > 1 ? overlapping : undefined,
    close: () => pool.close(),
    run: (launch, control) => run(launch, control, false),
  };
}
