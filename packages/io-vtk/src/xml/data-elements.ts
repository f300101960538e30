import { type ArrayHandle, viewArray } from '@meshwright/arrays';
import type { ExplicitCells } from '@meshwright/cells';
import type { DataSet, Field, Role } from '@meshwright/dataset';
import type { ScalarType } from '@meshwright/types';
import { log } from '../log.js';
import { timeAsFields } from '../model/time.js';
import { type Attributes, type Element, spellOutForbidden } from './elements.js';

/** The attribute that gives each role, and the numbers of components that VTK allows it. */
const ROLES: Partial<Record<Role, { attribute: string; widths?: readonly number[] }>> = {
  scalars: { attribute: 'Scalars' },
  vectors: { attribute: 'Vectors', widths: [3] },
  normals: { attribute: 'Normals', widths: [3] },
  tensors: { attribute: 'Tensors', widths: [6, 9] },
  'texture-coordinates': { attribute: 'TCoords', widths: [1, 2, 3] },
  'global-ids': { attribute: 'GlobalIds', widths: [1] },
  'pedigree-ids': { attribute: 'PedigreeIds', widths: [1] },
};

function typeName({ isFloat, isSigned, bytes }: ScalarType): string {
  return `${isFloat ? 'Float' : isSigned ? 'Int' : 'UInt'}${8 * bytes}`;
}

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

/** The arrays of a list of cells. A file gives only where each cell ends. */
export function cellArrays(cells: Pick<ExplicitCells, 'offsets' | 'connectivity'>): Element[] {
  return [
    dataArray('connectivity', cells.connectivity),
    dataArray('offsets', viewArray(cells.offsets, 1)),
  ];
}

function fieldArray({ name, association, values, componentNames = [], units }: Field): Element {
  const array = dataArray(name, values, {
    NumberOfTuples: association === 'whole' ? values.length : undefined,
    ...Object.fromEntries(componentNames.map((each, c) => [`ComponentName${c}`, each])),
  });
  if (!units) return array;
  const attributes = { name: 'UNITS_LABEL', location: 'vtkDataArray' };
  return { ...array, children: [{ tag: 'InformationKey', attributes, text: units }] };
}

function fieldGroup(tag: string, fields: readonly Field[]): Element {
  const attributes: Record<string, string> = {};
  for (const { name, association, role, values } of fields) {
    const rule = role && association !== 'whole' ? ROLES[role] : undefined;
    if (rule && (rule.widths?.includes(values.type.width) ?? true))
      attributes[rule.attribute] = name;
  }
  return { tag, attributes, children: fields.map(fieldArray) };
}

/** `field` as the file can hold it, if it can, with a warning for what it cannot. */
function writable(field: Field, file: string): Field[] {
  const label = `${file}: The ${field.association} field ${JSON.stringify(field.name)}`;
  if (field.association === 'basis') {
    log.warning(`${label} is left out: VTK files have no place for finite-element coefficients.`);
    return [];
  }
  const name = spellOutForbidden(field.name) || 'unnamed';
  if (name !== field.name) log.warning(`${label} is written as ${name}, which VTK can read.`);
  return [{ ...field, name }];
}

/** What sets one kind of data set with listed points apart from another. */
export interface PointSetParts {
  /** `UnstructuredGrid` or `PolyData`. */
  readonly tag: string;
  /** The attributes of the piece that count its cells. */
  readonly cellCounts: Attributes;
  readonly cellElements: readonly Element[];
  /** The fields, with those of cells in the order of `cellElements`. */
  readonly fields: readonly Field[];
}

/** The element that holds `data` as one piece. Warnings name `file`. */
export function pointSetElement(data: DataSet, parts: PointSetParts, file: string): Element {
  const { kind, axes } = data.coordinateSystem;
  if (kind !== 'cartesian') {
    log.warning(
      `${file}: VTK files have no ${kind} coordinates, so ${axes.join(', ')} are written as they are, in place of x, y, z.`,
    );
  }
  const fields = [...parts.fields, ...timeAsFields(data.metadata, parts.fields)].flatMap((field) =>
    writable(field, file),
  );
  const [whole, point, cell] = ['whole', 'point', 'cell'].map((association) =>
    fields.filter((field) => field.association === association),
  );
  const piece: Element = {
    tag: 'Piece',
    attributes: { NumberOfPoints: data.pointCount, ...parts.cellCounts },
    children: [
      fieldGroup('PointData', point),
      fieldGroup('CellData', cell),
      { tag: 'Points', children: [dataArray('Points', data.points)] },
      ...parts.cellElements,
    ],
  };
  const fieldData = whole.length > 0 ? [fieldGroup('FieldData', whole)] : [];
  return { tag: parts.tag, children: [...fieldData, piece] };
}
