import { type ArrayHandle, windowArray, wrapArray } from '@meshwright/arrays';
import type { Field, Role } from '@meshwright/dataset';
import { isTypedArray } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { isTreeList, isTreeObject } from '../../tree/tree.js';
import { EXTRAS } from '../vocabulary.js';
import { joinComponents } from './coordset.js';
import type { Topology } from './topology.js';
import { readWindow } from './window.js';

const ROLES: readonly Role[] = [
  'scalars',
  'vectors',
  'normals',
  'tensors',
  'texture-coordinates',
  'global-ids',
  'pedigree-ids',
  'ghosts',
];

/** The text at `node`, where its absence or another type is no fault. */
export function optionalText(node: TreeCursor | undefined): string | undefined {
  return typeof node?.tree === 'string' ? node.tree : undefined;
}

/** The name of the topology or field that is stored under `key`. */
export function nameOf(node: TreeCursor, key: string): string {
  return optionalText(node.child(EXTRAS).child('name')) ?? key;
}

function readValues(node: TreeCursor): ArrayHandle {
  const { tree } = node;
  const hasComponents = isTreeObject(tree) || (isTreeList(tree) && tree.every(isTypedArray));
  if (!hasComponents) return wrapArray(node.numbers());
  const components = node.names.map((name) => node.child(name));
  if (components.length === 0) throw node.error('Expected numbers, but found no components.');
  return joinComponents(
    components,
    components.map((component) => wrapArray(component.numbers())),
  );
}

/** The values that belong to the topology's own points or cells, without any padding. */
function withinBlock(
  node: TreeCursor,
  values: ArrayHandle,
  association: 'point' | 'cell',
  { dimensions, block }: Topology,
): ArrayHandle {
  const onPoints = association === 'point';
  const shape = dimensions?.map((count) => (onPoints ? count : Math.max(count - 1, 1)));
  const inCoordsetOrder = onPoints && values.length === block?.coordsetLength;
  const window = (shape && readWindow(node, shape)) ?? (inCoordsetOrder ? block.window : undefined);
  return window ? node.child('values').blame(() => windowArray(values, window)) : values;
}

/** Reads a field of `topology`. `displayName` is the one that an index gives it. */
export function readField(
  node: TreeCursor,
  name: string,
  topology: Topology,
  displayName?: string,
): Field | undefined {
  if (!node.has('values') && node.has('matset_values')) {
    node.warn('The field is left out: it has values only for each material.');
    return undefined;
  }
  const valuesNode = node.child('values');
  const stored = readValues(valuesNode);
  const details = Object.entries({
    componentNames: isTreeObject(valuesNode.tree) ? valuesNode.names : undefined,
    displayName: optionalText(node.child('display_name')) ?? displayName,
    units: optionalText(node.child('units')),
    role: ROLES.find((role) => role === node.child(EXTRAS).child('role').tree),
  }).filter(([, value]) => value !== undefined);
  const common = { name, ...Object.fromEntries(details) };

  const basis = node.child('basis').optional?.string();
  if (basis === undefined || node.has('association')) {
    const word = node.child('association').choice(['vertex', 'element']);
    const association = word === 'vertex' ? 'point' : 'cell';
    const values = withinBlock(node, stored, association, topology);
    const count = association === 'point' ? topology.cells.pointCount : topology.cells.cellCount;
    if (values.length === count) return { ...common, association, values };
    // Some writers give a high-order field an association as well, which it does not fit.
    if (basis === undefined) {
      throw valuesNode.error(
        `Expected ${count} values, one for each ${word}, but found ${values.length}.`,
      );
    }
  }
  return { ...common, association: 'basis', basis, values: stored };
}
