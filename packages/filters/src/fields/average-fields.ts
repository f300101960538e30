import type { ArrayHandle } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import type { FieldOption, TextOption } from '@meshwright/engine';
import { holdsAmounts } from './derived.js';

type Place = 'point' | 'cell';
type Optional = { readonly optional: true };

/** The options of a filter that averages fields of the association `from`. */
export function averagingOptions(from: Place): {
  field: FieldOption & Optional;
  output: TextOption & Optional;
} {
  return {
    field: {
      type: 'field',
      associations: [from],
      optional: true,
      description: `The field to average. Default: all ${from} fields but ids, flags and text.`,
    },
    output: {
      type: 'text',
      optional: true,
      description: 'The name of the new field. Default: that of the old.',
    },
  };
}

/** What is wrong with those options, if anything. */
export function averagingConflict({
  field,
  output,
}: {
  field?: string;
  output?: string;
}): string | undefined {
  return output !== undefined && field === undefined ? '"output" needs a "field".' : undefined;
}

/** `data` with the chosen fields averaged to the association `to`. */
export async function averageFields(
  data: DataSet,
  { field, output }: { field?: Field; output?: string },
  to: Place,
  average: (values: ArrayHandle) => Promise<ArrayHandle>,
): Promise<DataSet> {
  const from = to === 'cell' ? 'point' : 'cell';
  const chosen = field
    ? [field]
    : data.fields.filter((each) => each.association === from && holdsAmounts(each));
  for (const each of chosen) {
    const { name, values, role, units, componentNames } = each;
    // The mean of unit normals is no unit normal, and no role is taken from a field that has it.
    const keepsRole =
      role && role !== 'normals' && holdsAmounts(each) && !data.fieldWithRole(role, to);
    data = data.withField({
      name: output ?? name,
      association: to,
      values: await average(values),
      role: keepsRole ? role : undefined,
      units,
      componentNames,
    });
  }
  return data;
}
