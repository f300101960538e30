// Values that one cut hands on to the next, as a field that the caller never sees.
import type { ArrayHandle } from '@meshwright/arrays';
import type { Association, DataSet } from '@meshwright/dataset';

const NAME = '\0carried';

/** `data`, with `values` that then follow its points or cells as any field does. */
export function carrying(data: DataSet, association: Association, values: ArrayHandle): DataSet {
  return data.withField({ name: NAME, association, values });
}

/** `data` without the values that it is {@link carrying}, and those. */
export function unload(data: DataSet): [DataSet, ArrayHandle] {
  const fields = data.fields.filter(({ name }) => name !== NAME);
  return [data.with({ fields }), data.requireField(NAME).values];
}
