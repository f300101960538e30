import type { LazyPartition, PartitionListing } from '@meshwright/dataset';
import type { FormatLister, FormatReader, ReadOptions, Store } from '@meshwright/io';
import { openSource, splitPath } from '@meshwright/io/internal';
import type { Zlib } from '../../compression/codec.js';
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

async function listStep(
  store: Store,
  path: string,
  options: ReadOptions,
  zlib: Zlib,
): Promise<PartitionListing> {
  return listIn(await openSource(store, path), async (file) => {
    const xml = new XmlFile(file);
    const times = timesOf(xml);
    const step = chooseStep(xml, times, options.time);
    const listing = await listDomains(file.name, options, (choice) =>
      new FileSet(store, path, options, choice, zlib).domainsOf(xml, splitPath(path).name, step),
    );
    if (times.length === 0) return listing;
    const partitions: PartitionListing['partitions'] = (needed) =>
      listing.partitions(needed).map((partition) => atTime(partition, times[step]));
    return { ...listing, partitions, times };
  });
}

/** The lister of every kind of VTK XML file, for a platform that has `zlib`. */
export function xmlLister(zlib: Zlib): FormatLister {
  return (store, path, options) => listStep(store, path, options, zlib);
}

/** The reader of every kind of VTK XML file, for a platform that has `zlib`. */
export function xmlReader(zlib: Zlib): FormatReader {
  return async (store, path, options) => {
    const { times, ...listing } = await listStep(store, path, options, zlib);
    return { ...(await readListed(listing)), ...(times && { times }) };
  };
}
