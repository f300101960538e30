import type { TypedArray } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { gather, inListOrder, readRelation } from '../reading/relation.js';
import { readMaterialValues, type StoredMaterials } from './materials.js';

/** The species that materials consist of. */
export interface SpeciesSet {
  readonly name: string;
  /** The name of its material set. */
  readonly matset: string;
  /** By material and then by species, a value for each of the material's `cells`. */
  readonly values: ReadonlyMap<string, ReadonlyMap<string, TypedArray>>;
}

type SpeciesValues = Map<string, Map<string, TypedArray>>;

/** One buffer, which has a list of species for each entry of the material set's buffer. */
function readListed(node: TreeCursor, set: StoredMaterials): SpeciesValues {
  const data = node.child('matset_values').numbers();
  const relation = readRelation(node, data.length);
  const [values, { offsets }] = [inListOrder(data, relation), relation];
  const species: SpeciesValues = new Map();
  for (const [name, listed] of node.child('species_names').object().children) {
    const material = set.materials.find((each) => each.name === name);
    if (!material) throw listed.error('The matset has no such material.');
    const [{ names }, sizes] = [listed, node.child('sizes')];
    if (offsets.length - 1 !== material.length) {
      throw sizes.error(
        `Expected ${material.length} sizes, one for each volume fraction, but found ${offsets.length - 1}.`,
      );
    }
    const odd = material.slots.find((slot) => offsets[slot + 1] - offsets[slot] !== names.length);
    if (odd !== undefined) {
      throw sizes.error(
        `Expected entry ${odd} to be ${names.length}, the species of ${JSON.stringify(name)}.`,
      );
    }
    const valuesOf = (n: number): TypedArray =>
      gather(
        values,
        material.slots.map((slot) => offsets[slot] + n),
      );
    species.set(name, new Map(names.map((each, n) => [each, valuesOf(n)])));
  }
  return species;
}

/** The values of the species set at `node`, whose material set is `set`. */
export function readSpecies(node: TreeCursor, set: StoredMaterials): SpeciesValues {
  if (set.layout.startsWith('uni')) return readListed(node, set);
  const byMaterial = node.child('matset_values');
  const species: SpeciesValues = new Map();
  readMaterialValues(byMaterial, set).forEach((values, at) => {
    const { name } = set.materials[at];
    if (values instanceof Map) species.set(name, values);
    else if (values) throw byMaterial.child(name).expected('an array for each species');
  });
  return species;
}
