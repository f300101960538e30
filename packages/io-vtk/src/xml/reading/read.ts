import { PartitionedDataSet } from '@meshwright/dataset';
import type { FormatReader } from '@meshwright/io';
import { openSource, splitPath } from '@meshwright/io/format-kit';
import type { Zlib } from '../../compression/codec.js';
import { withWindow } from '../../model/file-window.js';
import { readDomains } from '../../model/selection.js';
import { FileSet } from './file-set.js';
import { chooseStep, timesOf } from './time-steps.js';
import { XmlFile } from './xml-file.js';

/** The reader of every kind of VTK XML file, for a platform that has `zlib`. */
export function xmlReader(zlib: Zlib): FormatReader {
  return async (store, path, options) =>
    withWindow(await openSource(store, path), async (file) => {
      const xml = new XmlFile(file);
      const times = timesOf(xml);
      const step = chooseStep(xml, times, options.time);
      const { name } = splitPath(path);
      const result = await readDomains(file.name, options, (choice) =>
        new FileSet(store, path, options, choice, zlib).domainsOf(xml, name, step),
      );
      if (times.length === 0) return result;
      const timed = result.data.partitions.map((data) =>
        data.with({ metadata: { ...data.metadata, time: times[step] } }),
      );
      return { ...result, data: new PartitionedDataSet(timed), times };
    });
}
