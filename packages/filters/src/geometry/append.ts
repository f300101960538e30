import { appendPartitions, type DataSet, PartitionedDataSet } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';

/**
 * Puts all partitions end to end in one, without merging points: {@link cleanGrid} does that.
 *
 * @example
 * const both = await append(new PartitionedDataSet([wing, tail]), { keep: 'intersection' });
 */
export const append = defineFilter({
  name: 'append',
  group: 'Geometry',
  description: 'Puts all partitions end to end in one.',
  options: {
    keep: {
      type: 'text',
      choices: ['union', 'intersection'],
      default: 'union',
      description: 'Keep the fields that any partition has, or those that all have.',
    },
  },
  runsOnHost: 'all of it, as it only copies.',
  async executeAll(inputs, { keep }, { onHost, whole }) {
    if (inputs.length <= 1) return inputs.map(({ data }) => data);
    const partitions: DataSet[] = [];
    for (const { data } of inputs) partitions.push(await onHost(data, 'it only copies'));
    return [appendPartitions(new PartitionedDataSet(partitions, whole), { keep })];
  },
});
