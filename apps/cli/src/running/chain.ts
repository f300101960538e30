import {
  type DataStream,
  dataStream,
  type Device,
  logger,
  pathlines,
  type StreamOptions,
} from 'meshwright';
import { readStream } from 'meshwright/files';
import type { InputFlags } from '../arguments/flags.js';
import { selectionOf } from '../arguments/input.js';
import type { Step } from '../arguments/steps.js';
import { openSeries, seriesStep } from './time-series.js';

const log = logger('cli');

/** How the steps are run. */
export interface ChainOptions extends StreamOptions {
  readonly device: Device;
  readonly onProgress: (fraction: number) => void;
}

/** The result of some steps. Unless one of them needs all domains, nothing has been read yet. */
export interface Chain {
  readonly stream: DataStream;
  /** Once the stream has been used: warns of a step that left no cells. All ranks call it. */
  warnIfEmptied(): Promise<void>;
}

export async function chainSteps(
  input: string,
  steps: readonly Step[],
  flags: InputFlags,
  { device, onProgress, ...sharing }: ChainOptions,
): Promise<Chain> {
  const fractions = steps.map(() => 0);
  const optionsOf = (n: number): never => {
    const report = (fraction: number): void => {
      fractions[n] = fraction;
      onProgress(fractions.reduce((sum, each) => sum + each) / steps.length);
    };
    return { ...steps[n].options, device, onProgress: report } as never;
  };
  /** For the input and then each step: whether it gave any cells, if it gave any partition. */
  const gaveCells: (boolean | undefined)[] = [];
  const watched = (stream: DataStream, n: number): DataStream =>
    stream.inspect(({ cellCount }) => (gaveCells[n] ||= cellCount > 0));

  const tracesSeries = steps[0]?.filter === seriesStep;
  let stream: DataStream;
  if (tracesSeries) {
    const lines = await pathlines(await openSeries(input, flags, sharing), optionsOf(0));
    const partitions = [{ id: 0, load: () => Promise.resolve(lines) }];
    stream = watched(
      dataStream(() => ({ partitions: () => partitions }), sharing),
      1,
    );
    gaveCells[0] = false;
  } else {
    stream = watched(await readStream(input, { ...selectionOf(flags), ...sharing }), 0);
  }
  for (let n = Number(tracesSeries); n < steps.length; n++)
    stream = watched(await steps[n].filter(stream, optionsOf(n)), n + 1);

  async function warnIfEmptied(): Promise<void> {
    const all = await stream.ranks.gather(Array.from(gaveCells));
    if (!all) return;
    const hasCells = (n: number): boolean => all.some((each) => each[n]);
    // If the index ruled out every domain, any step may be the cause.
    if (all.every((each) => each[0] === undefined))
      return log.warning('No domain can add to the result.');
    for (const [n, { name, filter }] of steps.entries())
      if (hasCells(n) && !hasCells(n + 1) && !filter.declaration.reduces)
        log.warning(`${name} left no cells.`);
  }
  return { stream, warnIfEmptied };
}
