import type { DataSet, WholeMesh } from '@meshwright/dataset';
import {
  encodeWhole,
  type StoredWhole,
  wholeToStore,
  type WrittenWhole,
} from '@meshwright/io/internal';
import { WHOLE_ATTRIBUTE } from '../vocabulary.js';
import type { Attributes } from './elements.js';

/** What a reader has to know of `data` and its `whole` before it is read, where seams are `usual`. */
export function standingOf(
  { metadata, ties }: DataSet,
  whole: WrittenWhole,
  usual: WholeMesh['seams'],
): StoredWhole {
  const block = whole.seams === 'blocks' ? ties?.block : undefined;
  return {
    ...wholeToStore(whole, metadata, usual),
    id: ties?.id,
    block,
    nestings: ties?.nesting?.length || undefined,
  };
}

/** The same as an attribute of the element that holds or names the partition at `position`. */
export function standingAttribute({ id, ...rest }: StoredWhole, position: number): Attributes {
  return { [WHOLE_ATTRIBUTE]: encodeWhole({ ...rest, id: id === position ? undefined : id }) };
}
