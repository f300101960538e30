import { isTypedArray } from '@meshwright/types/internal';
import type { TreeCursor } from '../../tree/cursor.js';
import type { MeshDomain } from '../reading/domain.js';
import { isOnlyPerMaterial, readField, readValues } from '../reading/field.js';
import { readMaterials, readMaterialValues, type StoredMaterials } from '../sets/materials.js';
import { readAdjacencyGroup, readDomainRelation, readNestingWindow } from '../sets/neighbors.js';
import { readSpecies } from '../sets/species.js';
import { ASSOCIATIONS } from '../vocabulary.js';
import type { EntryCheck } from './geometry.js';
import type { Problems } from './problems.js';

/** Fractions are often kept in single precision, or printed with few digits. */
const FRACTION_TOLERANCE = 1e-4;

function matsetOf(domain: MeshDomain, node: TreeCursor): StoredMaterials {
  return readMaterials(domain, domain.reference(node.child('matset'), 'matsets'));
}

function checkVolumeDependence(node: TreeCursor, problems: Problems): void {
  problems.check(node, () => node.child('volume_dependent').optional?.choice(['true', 'false']));
}

export const checkField: EntryCheck = (domain, name, node, problems) => {
  checkVolumeDependence(node, problems);
  if (node.has('matset_values')) {
    problems.check(node, () =>
      readMaterialValues(node.child('matset_values'), matsetOf(domain, node)),
    );
  } else if (node.has('matset')) {
    problems.check(node, () => domain.reference(node.child('matset'), 'matsets'));
  }
  if (isOnlyPerMaterial(node)) return;

  const [association, values] = [node.child('association'), node.child('values')];
  const word = problems.check(node, () =>
    node.has('basis') && !association.exists
      ? node.child('basis').string()
      : association.choice(ASSOCIATIONS),
  );
  for (const [, component] of isTypedArray(values.tree) ? [] : values.children) {
    problems.check(component, () => component.numbers());
  }
  const stored = problems.check(values, () => readValues(values));
  if (node.has('coordset') && !node.has('topology')) {
    const { points } = domain.coordset(domain.reference(node.child('coordset'), 'coordsets'));
    if (word !== 'vertex') throw association.expected('"vertex" for a field that names a coordset');
    if (stored && stored.length !== points.length && !node.has('offsets') && !node.has('strides')) {
      throw values.error(
        `Expected ${points.length} values, one for each vertex, but found ${stored.length}.`,
      );
    }
  } else if (!node.has('matset')) {
    domain.reference(node.child('topology'), 'topologies');
  }
  for (const topology of domain.names('topologies')) {
    if (domain.belongs(node, topology)) readField(node, name, domain.topology(topology));
  }
};

export const checkMatset: EntryCheck = (domain, name, node) => {
  const { materials, cellCount } = readMaterials(domain, name);
  const blamed = node.child('volume_fractions');
  const entries = materials.reduce((sum, { cells }) => sum + cells.length, 0);
  // With fewer entries than cells, one of these first cells is sure to have none.
  const sums = new Float64Array(Math.min(cellCount, entries + 1));
  for (const { name: material, cells, fractions } of materials) {
    cells.forEach((cell, at) => {
      const fraction = Number(fractions[at]);
      if (!(fraction >= -FRACTION_TOLERANCE && fraction <= 1 + FRACTION_TOLERANCE)) {
        blamed.warn(
          `Element ${cell} has a fraction of ${fraction} of ${JSON.stringify(material)}.`,
        );
      }
      if (cell < sums.length) sums[cell] += fraction;
    });
  }
  const odd = sums.findIndex((sum) => Math.abs(sum - 1) > FRACTION_TOLERANCE);
  if (odd >= 0) blamed.warn(`The fractions of element ${odd} add up to ${sums[odd]}, not 1.`);
};

export const checkSpecset: EntryCheck = (domain, _, node, problems) => {
  checkVolumeDependence(node, problems);
  readSpecies(node, matsetOf(domain, node));
};

function checkingEach(
  section: 'nestsets' | 'adjsets',
  key: string,
  read: typeof readNestingWindow | typeof readAdjacencyGroup,
): EntryCheck {
  return (domain, name, node, problems) => {
    problems.check(node, () => node.child('association').choice(ASSOCIATIONS));
    const set = readDomainRelation(domain, section, name);
    const parts = node.child(key);
    if (parts.optional && parts.names.length === 0) parts.object();
    for (const [part, child] of parts.children)
      problems.check(child, () => read(domain, set, part, child));
  };
}

export const checkNestset = checkingEach('nestsets', 'windows', readNestingWindow);
export const checkAdjset = checkingEach('adjsets', 'groups', readAdjacencyGroup);
