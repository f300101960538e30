// What the calling thread and the workers share. The two functions here are sent to workers as
// source text, so they may use nothing but their parameters and the platform's globals.
import type { Scalar, TypedArray } from '@meshwright/types';
import type { RangeFunction } from '@meshwright/worklet/internal';

/** The places in a job's shared `state`. Each worker has its own flag, from `BUSY` on. */
export const State = { NEXT: 0, RAISED: 1, RAISED_AT: 2, BUSY: 3 } as const;

/** One launch, being run by several threads. */
export interface Job {
  readonly buffers: readonly TypedArray[];
  readonly uniforms: readonly Scalar[];
  readonly count: number;
  readonly threads: number;
  /** How many invocations a thread takes at first. */
  readonly grain: number;
  readonly state: Uint32Array;
}

/** A job, as one worker receives it. */
export interface JobMessage extends Job {
  readonly program: number;
  /** Sent the first time only. */
  readonly source: string | undefined;
  /** Whether to drop all earlier programs first. */
  readonly forget: boolean;
  /** The worker's place in `state`. */
  readonly flag: number;
  /** The size of the buffers that this worker has not seen before. */
  readonly newBytes: number;
}

/**
 * Claims ranges of a job and runs them, until there are none left or the time is past `deadline`.
 * Ranges grow while they are quick and shrink towards the end, so that all threads finish together.
 *
 * @returns Whether there are none left.
 */
export function work(
  run: RangeFunction,
  job: Job,
  places: typeof State,
  deadline: number,
): boolean {
  const { buffers, uniforms, count, threads, state } = job;
  let grain = job.grain;
  for (let now = performance.now(); now < deadline;) {
    const left = count - Atomics.load(state, places.NEXT);
    if (left <= 0) return true;
    const size = Math.min(grain, Math.max(grain >> 3, Math.ceil(left / (2 * threads))));
    const begin = Atomics.add(state, places.NEXT, size);
    if (begin >= count) return true;

    // Given a number that is not tagged as an integer, the engine would throw its optimised code away.
    const raised = run(buffers, uniforms, begin | 0, Math.min(count, begin + size) | 0);
    if (raised) {
      if (Atomics.compareExchange(state, places.RAISED, 0, raised.message + 1) === 0) {
        Atomics.store(state, places.RAISED_AT, raised.index);
      }
      Atomics.store(state, places.NEXT, count);
    }
    const took = -now + (now = performance.now());
    if (took < 0.25) grain = Math.min(2 * grain, 1 << 20);
    else if (took > 2) grain = Math.ceil(grain / 2);
  }
  return false;
}

/** A worker's end of its channel. */
export interface Port {
  addEventListener(type: 'message', listener: (event: { data: JobMessage }) => void): void;
  postMessage(message: unknown): void;
}

/** The whole life of a worker. If it throws, the worker dies with its flag still up. */
function serve(port: Port, runRanges: typeof work, places: typeof State): void {
  const programs = new Map<number, RangeFunction>();
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  let timer: ReturnType<typeof setTimeout> | undefined;
  // Shared buffers put no pressure on this thread's collector, so a plain one stands in for them.
  // It is a method because some bundlers wrap a named function in a helper, which would be missing.
  const ballast = {
    owed: 0,
    drop(): void {
      const bytes = Math.min(ballast.owed, 1 << 30);
      void (Buffer ? Buffer.allocUnsafeSlow(bytes) : new ArrayBuffer(bytes));
      ballast.owed = 0;
    },
  };

  port.postMessage(0);
  port.addEventListener('message', ({ data: job }) => {
    if (job.forget) programs.clear();
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    if (job.source) programs.set(job.program, (new Function(job.source) as () => RangeFunction)());

    Atomics.store(job.state, job.flag, 1);
    runRanges(programs.get(job.program)!, job, places, Infinity);
    Atomics.store(job.state, job.flag, 0);
    port.postMessage(0);

    // The collection that follows would delay the next job, so it waits for a pause if it can.
    clearTimeout(timer);
    if ((ballast.owed += job.newBytes) > 1 << 27) ballast.drop();
    else timer = setTimeout(() => ballast.drop(), 5);
  });
}

/** A worker's script. `port` is the source of an expression that gives its {@link Port}. */
export function workerScript(port: string): string {
  return `(${serve.toString()})(${port}, ${work.toString()}, ${JSON.stringify(State)});`;
}
