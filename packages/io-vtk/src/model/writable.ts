import { type DataSet, type Field, type Role } from '@meshwright/dataset';
import type { Target } from './target.js';
import { withTimeFields } from './time.js';

/** What XML 1.0 cannot hold even as a character reference, with lone surrogates. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The numbers of components that VTK allows each role. */
const WIDTHS: Partial<Record<Role, readonly number[]>> = {
  vectors: [3],
  normals: [3],
  tensors: [6, 9],
  'texture-coordinates': [1, 2, 3],
  'global-ids': [1],
  'pedigree-ids': [1],
  ghosts: [1],
};

/** `text` with the characters that XML cannot hold spelled out, as in `\u0000`. */
export function spellOutForbidden(text: string): string {
  return text.replace(FORBIDDEN, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** How warnings name a field. */
export function labelOf({ association, name }: Field): string {
  return `The ${association} field ${JSON.stringify(name)}`;
}

function withAllowedRole(field: Field, { warn }: Target): Field {
  const { role, association, values, strings } = field;
  if (!role) return field;
  const fits = WIDTHS[role]?.includes(values.type.width) ?? true;
  if (fits && association !== 'whole' && (!strings || role === 'pedigree-ids')) return field;
  warn(`${labelOf(field)} loses the role ${role}, which VTK does not allow for such an array.`);
  return { ...field, role: undefined };
}

function withAllowedNames(fields: readonly Field[], { warn }: Target): Field[] {
  const taken = new Set(fields.map(({ association, name }) => `${association} ${name}`));
  return fields.map((field) => {
    const wanted = spellOutForbidden(field.name) || 'unnamed';
    if (wanted === field.name) return field;
    let name = wanted;
    for (let count = 2; taken.has(`${field.association} ${name}`); count++)
      name = `${wanted}_${count}`;
    taken.add(`${field.association} ${name}`);
    warn(`${labelOf(field)} is written as ${name}, which VTK can read.`);
    return { ...field, name };
  });
}

/** `data` as a VTK file can hold it, with its time as fields and a warning for all that is lost. */
export function writable(data: DataSet, target: Target): DataSet {
  const { kind, axes } = data.coordinateSystem;
  if (kind !== 'cartesian') {
    target.warn(
      `VTK files have no ${kind} coordinates, so ${axes.join(', ')} are written as they are, in place of x, y, z.`,
    );
  }
  const fields = withTimeFields(data.fields, data.metadata).flatMap((field) => {
    if (field.association === 'basis') {
      target.warn(
        `${labelOf(field)} is left out: VTK files have no place for finite-element coefficients.`,
      );
      return [];
    }
    if (field.displayName && field.displayName !== field.name) {
      target.warn(
        `${labelOf(field)} loses its display name, ${JSON.stringify(field.displayName)}.`,
      );
    }
    return withAllowedRole(field, target);
  });
  return data.with({ fields: withAllowedNames(fields, target) });
}
