import { type AnyDataSet, type DataSet, partitionsOf } from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';
import { applySteps, type FilterTarget, type Pipeline, type StepFilter } from '@meshwright/engine';
import { findFilters } from '@meshwright/engine/internal';
import type { Store, WritableStore } from '@meshwright/io';
import { type DataStream, dataStream, type StreamOptions } from '@meshwright/stream';
import { OptionError } from '@meshwright/types';
import { checkOptionNames, suggestNames } from '@meshwright/types/internal';
import type { RunOptions } from '@meshwright/worklet';
import { builtInSteps } from './catalogue.js';
import type { ReadFileOptions, WriteFileOptions } from './files/options.js';
import { readStream } from './files/read.js';
import { seriesAt } from './files/series.js';
import { checkOutput, write } from './files/write.js';

/** A pipeline whose source has the options of `read`, and its sink those of `write`. */
export type FilePipeline = Pipeline<
  Omit<ReadFileOptions, 'store' | 'signal'>,
  Omit<WriteFileOptions, 'store' | 'signal'>
>;

/** All about a pipeline's run that is not plain data. */
export interface RunPipelineOptions
  extends StreamOptions, Pick<RunOptions, 'device' | 'onProgress'> {
  /** Where the files are. Default: in Node, the file system. */
  readonly store?: WritableStore;
  /** Where the source is. Default: `store`. */
  readonly inputStore?: Store;
  /** Filters of your own for the steps to name. They come before the built-in ones. */
  readonly filters?: readonly StepFilter[];
  /** Is shown each partition as it passes, from the source and from each step: see `DataStream.inspect`. */
  readonly inspect?: (data: DataSet, position: number, stepsDone: number) => unknown;
}

const OPTIONS: readonly (keyof RunPipelineOptions)[] = [
  'device',
  'signal',
  'onProgress',
  'communicator',
  'store',
  'inputStore',
  'filters',
  'inspect',
];

function checkPipeline(pipeline: FilePipeline): void {
  if (typeof pipeline?.source?.path !== 'string')
    throw new OptionError('A pipeline is { source: { path }, steps, sink: { path } }.');
  checkOptionNames('A pipeline', pipeline, ['source', 'steps', 'sink']);
}

function findAmong(filters: readonly StepFilter[], name: string): StepFilter {
  const names = filters.map(({ declaration }) => declaration.name);
  if (names.includes(name)) return filters[names.indexOf(name)];
  throw new OptionError(`There is no filter ${JSON.stringify(name)}. ${suggestNames(name, names)}`);
}

/** A step that takes a series gives every rank its result, which they then share. */
function asStream(data: AnyDataSet | FilterTarget, sharing: StreamOptions): DataStream {
  if (data.kind === 'data-stream') return data as DataStream;
  const partitions = partitionsOf(data).map((each, id) => ({
    id,
    load: () => Promise.resolve(each),
  }));
  return dataStream(() => ({ ...wholeOf(data), partitions: () => partitions }), sharing);
}

/**
 * Streams a pipeline's source through its steps, and into its sink if it has one. Mistakes in the
 * steps and the sink are found before anything is read.
 *
 * @returns The result as a stream, which does its work when it is used: `collect` it, or iterate.
 * @example
 * await runPipeline({
 *   source: { path: 'sim.root', fields: ['energy'] },
 *   steps: [{ filter: 'contour', options: { field: 'energy', values: [0.5, 1] } }],
 *   sink: { path: 'shells.vtp' },
 * });
 */
export async function runPipeline(
  pipeline: FilePipeline,
  options: RunPipelineOptions = {},
): Promise<DataStream> {
  checkPipeline(pipeline);
  checkOptionNames('runPipeline', options, OPTIONS);
  const { device, signal, onProgress, communicator, inspect } = options;
  const { store, inputStore = store, filters = [] } = options;
  const { source, steps, sink } = pipeline;

  const filterNamed = (name: string): StepFilter => findAmong([...filters, ...builtInSteps], name);
  const [first] = await findFilters(steps, filterNamed);
  const { path: output, ...writing } = { ...sink, store, signal };
  if (sink) await checkOutput(output!, writing);

  const sharing = { communicator, signal };
  const after = (data: AnyDataSet | FilterTarget, stepsDone: number): DataStream => {
    const stream = asStream(data, sharing);
    return inspect ? stream.inspect((each, at) => inspect(each, at, stepsDone)) : stream;
  };
  const { path, ...reading } = { ...source, ...sharing, store: inputStore };
  const input = first?.declaration.takesSeries
    ? await seriesAt(path, reading, readStream)
    : after(await readStream(path, reading), 0);
  const running = { filterNamed, device, signal, onProgress, after };
  const result = (await applySteps(input, steps, running)) as DataStream;
  if (sink) await write(result, output!, writing);
  return result;
}
