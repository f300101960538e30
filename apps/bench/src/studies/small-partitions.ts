import { contour, type Device, gyroid, PartitionedDataSet } from 'meshwright';
import { bestOf } from './best-of.js';

const [PARTITIONS, SIZE] = [256, 33];

/** A contour of many partitions whose passes are each too short for threads to share. */
export async function smallPartitions(device: Device): Promise<string> {
  const blocks = await Promise.all(
    Array.from({ length: PARTITIONS }, () => gyroid({ dimensions: SIZE })),
  );
  const data = new PartitionedDataSet(blocks);
  const each = async (on: Device | string): Promise<string> => {
    const ms = await bestOf(() => contour(data, { field: 'gyroid', values: 0.1, device: on }));
    return `${(ms / PARTITIONS).toFixed(2)} ms`;
  };
  return `contouring ${PARTITIONS} grids of ${SIZE}³ takes ${await each(device)} for each, and ${await each('serial')} on the serial device`;
}
