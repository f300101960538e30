import { allocateTypedArray, compositeArray, constantArray, wrapArray } from '@meshwright/arrays';
import { cellField, type Field } from '@meshwright/dataset';
import { Float32, Float64, type TypedArray } from '@meshwright/types';
import type { FieldChoice, MeshDomain } from '../reading/domain.js';
import { isVolumeDependent } from '../reading/field.js';
import {
  type MaterialValues,
  readMaterials,
  readMaterialValues,
  type StoredMaterials,
} from './materials.js';
import { readSpecies } from './species.js';

/** A value for every cell: one of `values` for each of `cells`, and `elsewhere` for the others. */
function spread(
  values: TypedArray,
  cells: Int32Array,
  count: number,
  elsewhere: number,
): TypedArray {
  const all = allocateTypedArray(values instanceof Float32Array ? Float32 : Float64, count).fill(
    elsewhere,
  );
  for (let at = 0; at < cells.length; at++) all[cells[at]] = Number(values[at]);
  return all;
}

/** Whether `name` could be that of a field that is made from one of the material sets of `domain`. */
export function isMaterialFieldName(domain: MeshDomain, name: string): boolean {
  const perMaterial = domain
    .names('fields')
    .filter((key) => domain.entry('fields', key).has('matset'));
  const owners = [...domain.names('matsets'), ...domain.names('specsets'), ...perMaterial];
  return owners.some((owner) => name.startsWith(`${owner}/`));
}

/**
 * The cell fields `<matset>/<material>`, `<field>/<material>` and `<specset>/<material>/<species>`,
 * as far as they are chosen. Where a material is absent, its fraction is 0 and its values are NaN.
 */
export function materialFields(
  domain: MeshDomain,
  topology: string,
  { fields, materials }: FieldChoice,
): Field[] {
  const isWanted = (name: string): boolean => !fields || fields.includes(name);
  const wantsAnyOf = (owner: string): boolean =>
    !fields || fields.some((name) => name.startsWith(`${owner}/`));
  if (fields ? !fields.some((name) => name.includes('/')) : !materials) return [];

  const made: Field[] = [];
  for (const matset of domain.names('matsets')) {
    if (!domain.belongs(domain.entry('matsets', matset), topology)) continue;
    const usersIn = (section: 'fields' | 'specsets'): string[] =>
      domain.names(section).filter((key) => {
        const node = domain.entry(section, key);
        return (
          wantsAnyOf(key) && node.has('matset_values') && node.child('matset').string() === matset
        );
      });
    const [perMaterial, specsets] = [usersIn('fields'), usersIn('specsets')];
    if (!wantsAnyOf(matset) && perMaterial.length + specsets.length === 0) continue;

    const set: StoredMaterials = readMaterials(domain, matset);
    const add = (
      name: string,
      cells: Int32Array,
      values?: MaterialValues,
      elsewhere = NaN,
      volumeDependent = false,
    ): void => {
      const arrays = values instanceof Map ? [...values.values()] : values ? [values] : [];
      if (arrays.length === 0 || !isWanted(name)) return;
      const parts = arrays.map((each) => wrapArray(spread(each, cells, set.cellCount, elsewhere)));
      const details = {
        ...(values instanceof Map && { componentNames: [...values.keys()] }),
        ...(volumeDependent && { volumeDependent }),
      };
      made.push(cellField(name, parts.length > 1 ? compositeArray(parts) : parts[0], details));
    };
    for (const { name, cells, fractions } of set.materials)
      add(`${matset}/${name}`, cells, fractions, 0);
    // The index knows of materials that only other domains have.
    for (const name of domain.indexEntry('matsets', matset)?.child('material_map').names ?? []) {
      if (set.materials.some((each) => each.name === name) || !isWanted(`${matset}/${name}`))
        continue;
      made.push(cellField(`${matset}/${name}`, constantArray(Float64, 0, set.cellCount)));
    }
    for (const key of perMaterial) {
      const node = domain.entry('fields', key);
      const values = readMaterialValues(node.child('matset_values'), set);
      set.materials.forEach(({ name, cells }, at) =>
        add(`${key}/${name}`, cells, values[at], NaN, isVolumeDependent(node)),
      );
    }
    for (const key of specsets) {
      const species = readSpecies(domain.entry('specsets', key), set);
      for (const { name, cells } of set.materials) {
        for (const [each, values] of species.get(name) ?? [])
          add(`${key}/${name}/${each}`, cells, values);
      }
    }
  }
  return made;
}
