import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkStringArray from '@kitware/vtk.js/Common/Core/StringArray.js';
import { groupedArray } from '@meshwright/arrays';
import { type Field, fieldText, type Role, textField } from '@meshwright/dataset';
import { GHOST_ARRAY_NAME, ROLE_ATTRIBUTES } from '@meshwright/io-vtk/internal';
import { handleOn, partsOf } from './arrays.js';
import type { VtkArray, VtkAttributes, VtkDataSet } from './inherited.js';
import { log } from './log.js';

type Holders = Record<'point' | 'cell' | 'whole', VtkAttributes>;

function holdersIn(dataSet: object): Holders {
  const own = dataSet as VtkDataSet;
  return { point: own.getPointData(), cell: own.getCellData(), whole: own.getFieldData() };
}

function arrayOf(field: Field): object {
  const { name, values, strings } = field;
  if (!strings) return vtkDataArray.newInstance({ name, ...partsOf(values, JSON.stringify(name)) });
  const texts = fieldText(field);
  const parts = { name, values: texts, size: texts.length, numberOfComponents: values.type.width };
  return vtkStringArray.newInstance(parts);
}

/** Gives a vtk.js data set `fields` as arrays, and makes those with a role its active attributes. */
export function addFields(dataSet: object, fields: readonly Field[]): void {
  const holders = holdersIn(dataSet);
  for (const field of fields) {
    const { name, association, role, strings } = field;
    if (association === 'basis') {
      log.warning(
        `vtk.js has no finite elements, so ${JSON.stringify(name)} is left out. To keep it, tessellate first.`,
      );
      continue;
    }
    const index = holders[association].addArray(arrayOf(field));
    const attribute = role && ROLE_ATTRIBUTES.get(role);
    if (attribute && (!strings || role === 'pedigree-ids'))
      holders[association].setActiveAttributeByIndex(index, attribute);
  }
}

function roleOf(array: VtkArray, holder: VtkAttributes): Role | undefined {
  if (array.getName() === GHOST_ARRAY_NAME) return 'ghosts';
  return [...ROLE_ATTRIBUTES].find(
    ([, attribute]) => holder.getActiveAttribute(attribute) === array,
  )?.[0];
}

function fieldOf(array: VtkArray, association: keyof Holders, role: Role | undefined): Field {
  const [name, width, data] = [array.getName(), array.getNumberOfComponents(), array.getData()];
  if (!Array.isArray(data)) return { name, association, role, values: handleOn(array) };
  const text = textField(name, association, data.map(String), { role });
  return width > 1 ? { ...text, values: groupedArray(text.values, width) } : text;
}

/** The arrays of a vtk.js data set as fields. */
export function fieldsOf(dataSet: object): Field[] {
  return Object.entries(holdersIn(dataSet)).flatMap(([association, holder]) =>
    holder
      .getArrays()
      .map((array) => fieldOf(array, association as keyof Holders, roleOf(array, holder))),
  );
}
