import type { AdjacencySet, NestingSet } from '@meshwright/dataset';
import type { Tree } from '../../tree/tree.js';
import { MeshDomain } from '../reading/domain.js';
import { type MaterialSet, readMaterials } from './materials.js';
import { readAdjacencySet, readNestingSet } from './neighbors.js';
import { readSpecies, type SpeciesSet } from './species.js';

/** The sets of one domain. */
export interface DomainSets {
  readonly matsets: readonly MaterialSet[];
  readonly specsets: readonly SpeciesSet[];
  readonly nestsets: readonly NestingSet[];
  readonly adjsets: readonly AdjacencySet[];
}

/**
 * A domain's material, species, nesting and adjacency sets, checked, in one form whatever their layout.
 *
 * @example
 * const [{ materials }] = setsOf(domain).matsets;
 */
export function setsOf(tree: Tree): DomainSets {
  const domain = MeshDomain.of(tree);
  const stored = new Map(
    domain.names('matsets').map((name) => [name, readMaterials(domain, name)]),
  );
  return {
    matsets: [...stored.values()].map(({ name, topology, layout, materials }) => ({
      name,
      topology,
      layout,
      materials: materials.map(({ name, id, cells, fractions }) => ({
        name,
        id,
        cells,
        fractions,
      })),
    })),
    specsets: domain.names('specsets').map((name) => {
      const node = domain.entry('specsets', name).object();
      const matset = domain.reference(node.child('matset'), 'matsets');
      return { name, matset, values: readSpecies(node, stored.get(matset)!) };
    }),
    nestsets: domain.names('nestsets').map((name) => readNestingSet(domain, name)),
    adjsets: domain.names('adjsets').map((name) => readAdjacencySet(domain, name)),
  };
}
