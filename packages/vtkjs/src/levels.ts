import type { AnyDataSet } from '@meshwright/dataset';
import { wholeOf } from '@meshwright/dataset/internal';

/** Whether finer levels cover coarser ones in `data`. */
export function isJoined(data: AnyDataSet): boolean {
  const { seams } = wholeOf(data);
  return seams === 'join' || seams === 'blocks';
}
