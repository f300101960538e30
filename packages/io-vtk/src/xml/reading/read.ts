import type { LazyPartition, PartitionListing } from '@meshwright/dataset';
import type { ReadOptions, ReadResult, Store } from '@meshwright/io';
import { openSource, splitPath } from '@meshwright/io/internal';
import { listIn } from '../../model/file-window.js';
import { listDomains, readListed } from '../../model/selection.js';
import { FileSet } from './file-set.js';
import { chooseStep, timesOf } from './time-steps.js';
import { XmlFile } from './xml-file.js';

function atTime(partition: LazyPartition, time: number): LazyPartition {
  const load: LazyPartition['load'] = async () => {
    const data = await partition.load();
    return data?.with({ metadata: { ...data.metadata, time } });
  };
  return { ...partition, load };
}

/** As {@link readVtkXml}, but for streams: it lists the partitions, to be read one at a time. */
export async function listVtkXml(
  store: Store,
  path: string,
  options: ReadOptions = {},
): Promise<PartitionListing> {
  return listIn(await openSource(store, path), async (file) => {
    const xml = new XmlFile(file);
    const times = timesOf(xml);
    const step = chooseStep(xml, times, options.time);
    const listing = await listDomains(file.name, options, (choice) =>
      new FileSet(store, path, options, choice).domainsOf(xml, splitPath(path).name, step),
    );
    if (times.length === 0) return listing;
    const partitions: PartitionListing['partitions'] = (needed) =>
      listing.partitions(needed).map((partition) => atTime(partition, times[step]));
    return { ...listing, partitions, times, time: times[step] };
  });
}

/**
 * Reads any VTK XML file, with a partition for each piece, or for each file that an index names.
 *
 * @example
 * const { data, times } = await readVtkXml(fileStore(), 'run.pvd', { time: 0.5 });
 */
export async function readVtkXml(
  store: Store,
  path: string,
  options: ReadOptions = {},
): Promise<ReadResult> {
  const { times, ...listing } = await listVtkXml(store, path, options);
  return { ...(await readListed(listing)), ...(times && { times }) };
}
