import type { Field } from '@meshwright/dataset';
import { type Parts, someFloats } from '../../model/output.js';
import { labelOf } from '../../model/writable.js';
import { escapeName, type Style, typeNameOf, valueParts } from './arrays.js';

/** VTK reads each word into a buffer of this size. */
const LONGEST_NAME = 255;

/** The lines that declare a field as an attribute, if it has a role that the format can give. */
function attributeHeading(field: Field): string | undefined {
  const [name, type, { width }] = [escapeName(field.name), typeNameOf(field), field.values.type];
  switch (field.role) {
    case 'scalars':
      return `SCALARS ${name} ${type} ${width}\nLOOKUP_TABLE default`;
    case 'tensors':
      return `${width === 6 ? 'TENSORS6' : 'TENSORS'} ${name} ${type}`;
    case 'texture-coordinates':
      return `TEXTURE_COORDINATES ${name} ${width} ${type}`;
    case 'vectors':
    case 'normals':
    case 'global-ids':
    case 'pedigree-ids':
      return `${field.role.toUpperCase().replace('-', '_')} ${name} ${type}`;
    default:
      return undefined;
  }
}

function* metadataParts({ componentNames, units, values }: Field): Parts {
  if (!componentNames && !units) return;
  yield 'METADATA\n';
  if (componentNames) {
    yield 'COMPONENT_NAMES\n';
    for (let c = 0; c < values.type.width; c++)
      yield `${escapeName(componentNames[c] || String(c))}\n`;
  }
  if (units)
    yield `INFORMATION 1\nNAME UNITS_LABEL LOCATION vtkDataArray\nDATA ${escapeName(units)}\n`;
  yield '\n';
}

function* arrayParts(heading: string, field: Field, style: Style): Parts {
  const { warn } = style.target;
  if (escapeName(field.name).length > LONGEST_NAME) {
    warn(
      `${labelOf(field)} has a name too long for VTK's own legacy reader. XML files have no such limit.`,
    );
  }
  if (!style.isBinary && someFloats(field.values, (piece) => !piece.every(Number.isFinite))) {
    warn(
      `${labelOf(field)} holds nan or inf, which VTK's own legacy reader takes only in binary files.`,
    );
  }
  yield `${heading}\n`;
  yield* valueParts(field, style);
  yield* metadataParts(field);
}

/** A `FIELD` section, if there are any `fields`. */
export function* fieldDataParts(fields: readonly Field[], style: Style): Parts {
  if (fields.length > 0) yield `FIELD FieldData ${fields.length}\n`;
  for (const field of fields) {
    const { type, length } = field.values;
    yield* arrayParts(
      `${escapeName(field.name)} ${type.width} ${length} ${typeNameOf(field)}`,
      field,
      style,
    );
  }
}

/** The `POINT_DATA` or `CELL_DATA` section, if any of `all` belongs in it. */
export function* attributeParts(
  all: readonly Field[],
  association: 'point' | 'cell',
  style: Style,
): Parts {
  const fields = all.filter((field) => field.association === association);
  if (fields.length === 0) return;
  yield `${association.toUpperCase()}_DATA ${fields[0].values.length}\n`;
  const others: Field[] = [];
  for (const field of fields) {
    const heading = attributeHeading(field);
    if (heading) yield* arrayParts(heading, field, style);
    else others.push(field);
  }
  yield* fieldDataParts(others, style);
}
