import { type ArrayHandle, wrapArray } from '@meshwright/arrays';
import type { Association, Field } from '@meshwright/dataset';
import { textsOf } from '../../model/strings.js';
import type { Target } from '../../model/target.js';
import { labelOf } from '../../model/writable.js';
import { BITS_ATTRIBUTE, ROLE_ATTRIBUTES, typeName } from '../vocabulary.js';
import type { Attributes, Element } from './elements.js';

const GROUP_TAGS = { point: 'PointData', cell: 'CellData', whole: 'FieldData' };

/** Roles that a field has by its name, if it has this many components. */
const NAMED_ROLES = new Map(
  Object.entries({ HigherOrderDegrees: 3, RationalWeights: 1, Tangents: 3 }),
);

/** A `DataArray` element. */
export function dataArray(name: string, values: ArrayHandle, more?: Attributes): Element {
  const { scalar, width } = values.type;
  const attributes = {
    type: typeName(scalar),
    Name: name,
    NumberOfComponents: width > 1 ? width : undefined,
    ...more,
  };
  return { tag: 'DataArray', attributes, values };
}

/** The bytes of a field's strings, each ended by 0. VTK takes them for signed. */
function stringBytes(field: Field, { warn }: Target): ArrayHandle {
  const encoder = new TextEncoder();
  const encoded = new Map(
    field.strings!.map((text) => [text, encoder.encode(text.replaceAll('\0', '\\u0000'))]),
  );
  if (field.strings!.some((text) => text.includes('\0'))) {
    warn(`${labelOf(field)} holds NUL characters, which are spelled out as \\u0000.`);
  }
  const texts = Array.from(textsOf(field), (text) => encoded.get(text) ?? []);
  const bytes = new Int8Array(texts.reduce((size, text) => size + text.length + 1, 0));
  let at = 0;
  for (const text of texts) {
    bytes.set(text, at);
    at += text.length + 1;
  }
  return wrapArray(bytes);
}

function fieldArray(field: Field, target: Target, isPart: boolean): Element {
  const { name, association, values, componentNames = [], units, strings, bits } = field;
  const array = dataArray(name, values, {
    ...(bits && (isPart ? { [BITS_ATTRIBUTE]: 1 } : { type: 'Bit' })),
    ...(strings && { type: 'String' }),
    NumberOfTuples: association === 'whole' ? values.length : undefined,
    ...Object.fromEntries(componentNames.map((each, c) => [`ComponentName${c}`, each])),
  });
  const attributes = { name: 'UNITS_LABEL', location: 'vtkDataArray' };
  return {
    ...array,
    ...(strings && { tag: 'Array', values: stringBytes(field, target) }),
    ...(units && { children: [{ tag: 'InformationKey', attributes, text: units }] }),
  };
}

/** The `PointData`, `CellData` or `FieldData` element for those of `all` that have `association`. */
export function fieldGroup(
  all: readonly Field[],
  association: Exclude<Association, 'basis'>,
  target: Target,
  isPart = false,
): Element {
  const fields = all.filter((field) => field.association === association);
  const attributes: Record<string, string> = {};
  for (const { name, role, values } of association === 'whole' ? [] : fields) {
    const attribute = role && ROLE_ATTRIBUTES.get(role);
    if (attribute) attributes[attribute] = name;
    if (NAMED_ROLES.get(name) === values.type.width) attributes[name] = name;
  }
  return {
    tag: GROUP_TAGS[association],
    attributes,
    children: fields.map((field) => fieldArray(field, target, isPart)),
  };
}
