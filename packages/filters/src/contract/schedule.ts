import type { DataSet } from '@meshwright/dataset';
import type { Device } from '@meshwright/worklet';

/** The passes over a partition of fewer cells are too short for threads to share well. */
export const SMALL_PARTITION = 100_000;

/** Fewer partitions than this are done before overlapping them has got going. */
const FEWEST_OVERLAPPED = 4;

/**
 * Does `work` on each task, and gives the results in order. Small partitions are worked on several
 * at a time, if the device gains by that. If some fail, the error is that of the first.
 */
export async function mapPartitions<Task extends { readonly data: DataSet }, Result>(
  tasks: readonly Task[],
  device: Device,
  work: (task: Task, device: Device) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(tasks.length);
  for (let next = 0; next < tasks.length;) {
    let end = next;
    while (end < tasks.length && tasks[end].data.cellCount < SMALL_PARTITION) end++;
    const overlapping = end - next >= FEWEST_OVERLAPPED ? device.overlapping : undefined;
    end = Math.max(end, next + 1);

    const failures = new Map<number, unknown>();
    const takeTasks = async (): Promise<void> => {
      while (next < end && failures.size === 0) {
        const at = next++;
        try {
          results[at] = await work(tasks[at], overlapping?.device ?? device);
        } catch (error) {
          failures.set(at, error);
        }
      }
    };
    await Promise.all(Array.from({ length: overlapping?.concurrency ?? 1 }, takeTasks));
    if (failures.size > 0) throw failures.get(Math.min(...failures.keys()));
  }
  return results;
}
