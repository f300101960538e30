import { OptionError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import { withTreeAt } from '../../tree/editing.js';
import type { Entries } from '../../tree/tree-from.js';
import type { Tree } from '../../tree/tree.js';
import { MeshDomain } from '../reading/domain.js';
import {
  MATERIAL_LAYOUTS,
  type MaterialLayout,
  readMaterials,
  readMaterialValues,
} from '../sets/materials.js';
import { readSpecies } from '../sets/species.js';
import { MaterialEncoder } from './material-encoder.js';

/**
 * A domain whose material sets have `layout`, with the per-material values of its fields and species
 * sets laid out to match. Values are not kept where a material's fraction is 0. All else is shared.
 *
 * @example
 * const sparse = convertMaterials(domain, 'uni-buffer-by-element');
 */
export function convertMaterials(tree: Tree, layout: MaterialLayout): Tree {
  if (!MATERIAL_LAYOUTS.includes(layout)) {
    const advice = suggestNames(String(layout), MATERIAL_LAYOUTS);
    throw new OptionError(`There is no material layout ${JSON.stringify(layout)}. ${advice}`);
  }
  const domain = MeshDomain.of(tree);
  const change = (section: string, name: string, entries: Entries): void => {
    for (const [key, value] of Object.entries(entries))
      tree = withTreeAt(tree, [section, name, key], value);
  };
  for (const matset of domain.names('matsets')) {
    const set = readMaterials(domain, matset);
    if (set.layout === layout) continue;
    const encoder = new MaterialEncoder(set, layout);
    change('matsets', matset, encoder.matset);
    for (const section of ['fields', 'specsets'] as const) {
      for (const name of domain.names(section)) {
        const node = domain.entry(section, name);
        if (
          !node.has('matset_values') ||
          domain.reference(node.child('matset'), 'matsets') !== matset
        )
          continue;
        const values = node.child('matset_values');
        const entries =
          section === 'specsets'
            ? encoder.species(readSpecies(node, set))
            : {
                matset_values: values.blame(() => encoder.values(readMaterialValues(values, set))),
              };
        change(section, name, entries);
      }
    }
  }
  return tree;
}
