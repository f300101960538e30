import { copiedFiles } from '@meshwright/io';
import { logger } from '@meshwright/log';
import { holdsBlueprint, namesBlueprint } from './choose-format.js';
import {
  checkArguments,
  only,
  type ReadFileOptions,
  readRules,
  type WriteFileOptions,
  writeRules,
} from './options.js';
import { placeToRead, placeToWrite } from './places.js';
import { extensionOf, layoutFor, readableProtocols, writableProtocols } from './protocols.js';
import { readContents } from './read.js';
import { meshesOf, readSeries } from './series.js';
import { warnOfOtherSteps } from './streams.js';
import { checkOutput, write, writeSeries } from './write.js';

const log = logger('files');

/** What to read, and how to write it. */
export interface ConvertOptions extends Omit<ReadFileOptions, 'store'>, WriteFileOptions {
  /** Where the input is. Default: `store`. */
  readonly inputStore?: ReadFileOptions['store'];
}

/**
 * Writes a file in another format. From Blueprint to Blueprint, it keeps every mesh, topology, set
 * and unknown entry, and holds only one output file's domains in memory. From a time series to a
 * `.pvd`, it keeps every step, unless `time` picks one.
 */
export async function convert(
  input: string,
  output: string,
  options: ConvertOptions = {},
): Promise<void> {
  checkArguments(input, options, { ...readRules, ...writeRules, inputStore: readRules.store });
  const reading = {
    ...only(options, Object.keys(readRules)),

    store: options.inputStore ?? options.store,
  };
  const writing = only(options, Object.keys(writeRules));
  await checkOutput(output, writing);
  const [store, path] = placeToRead(input, reading);
  const [target, file] = placeToWrite(output, writing);

  // Fields that are made from material sets are in no tree.
  const makesFields = options.materials || options.fields?.some((name) => name.includes('/'));
  if (!makesFields && namesBlueprint(file) && (await holdsBlueprint(store, path))) {
    const from = { store, path, protocols: await readableProtocols() };
    const files = copiedFiles(from, file, await writableProtocols(), layoutFor(file, options));
    return target.write(files, options.signal);
  }
  const { data, unread = [], times = [] } = await readContents(input, reading);
  if (unread.length > 0 && !options.fields)
    log.warning(`${path}: These are left out: ${unread.join(', ')}.`);
  if (times.length > 1 && options.time === undefined && extensionOf(file) === '.pvd') {
    return writeSeries(meshesOf(await readSeries(input, reading)), output, writing);
  }
  warnOfOtherSteps(path, options, times);
  await write(data, output, writing);
}
