import {
  type ArrayHandle,
  arrayRange,
  type ArrayWindow,
  windowArray,
  wrapArray,
} from '@meshwright/arrays';
import type { Field, Role } from '@meshwright/dataset';
import { USUAL_GHOST_NAMES } from '@meshwright/dataset/internal';
import { isTypedArray } from '@meshwright/types/internal';
import type { TreeCursor } from '../../tree/cursor.js';
import { isTreeList, isTreeObject } from '../../tree/tree.js';
import { ASSOCIATIONS, EXTRAS } from '../vocabulary.js';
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

export function roleOf(node: TreeCursor): Role | undefined {
  return ROLES.find((role) => role === node.child(EXTRAS).child('role').tree);
}

/** Whether the field called `name` may say which points or cells are ghosts. */
export function mayMarkGhosts(node: TreeCursor, name: string): boolean {
  return USUAL_GHOST_NAMES.includes(name) || roleOf(node) === 'ghosts';
}

/** Whether a field was made for other programs, from what the domain also says in other ways. */
export function isDerived(node: TreeCursor): boolean {
  return node.child(EXTRAS).has('derived');
}

export function isVolumeDependent(node: TreeCursor): boolean {
  return node.child('volume_dependent').nearest(['true']) !== undefined;
}

/** Where a field's own values are. Its `values` may have had marks added, for other programs. */
export function valuesNodeOf(field: TreeCursor): TreeCursor {
  return field.child(EXTRAS).child('values').optional ?? field.child('values');
}

export function readValues(node: TreeCursor): ArrayHandle {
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

/** The texts that `values` stand for. They are kept as JSON, which every protocol can hold. */
function readStrings(node: TreeCursor, values: ArrayHandle): string[] | undefined {
  if (!node.optional) return undefined;
  let strings: unknown;
  try {
    strings = JSON.parse(node.string());
  } catch {
    // Refused below.
  }
  if (!Array.isArray(strings) || !strings.every((each) => typeof each === 'string')) {
    throw node.expected('a JSON list of strings');
  }
  const { min, max } = arrayRange(values);
  if (values.length > 0 && (values.type.scalar.isFloat || min < 0 || max >= strings.length)) {
    throw node.error(`Expected the field's values to be whole numbers below ${strings.length}.`);
  }
  return strings;
}

/** Where in `length` stored values those of the topology's own points or cells lie, if not everywhere. */
export function windowOfField(
  node: TreeCursor,
  length: number,
  association: 'point' | 'cell',
  { dimensions, block }: Topology,
): ArrayWindow | undefined {
  const onPoints = association === 'point';
  const shape = dimensions?.map((count) => (onPoints ? count : Math.max(count - 1, 1)));
  const inCoordsetOrder = onPoints && length === block?.coordsetLength;
  return (shape && readWindow(node, shape)) ?? (inCoordsetOrder ? block.window : undefined);
}

/** Whether a field has values for each material, and none for whole cells. */
export function isOnlyPerMaterial(node: TreeCursor): boolean {
  return !node.has('values') && node.has('matset_values');
}

/** Reads a field of `topology`. `displayName` is the one that an index gives it. */
export function readField(
  node: TreeCursor,
  name: string,
  topology: Topology,
  displayName?: string,
): Field {
  const valuesNode = valuesNodeOf(node);
  const stored = readValues(valuesNode);
  const details = Object.entries({
    componentNames: isTreeObject(valuesNode.tree) ? valuesNode.names : undefined,
    displayName: optionalText(node.child('display_name')) ?? displayName,
    units: optionalText(node.child('units')),
    role: roleOf(node),
    strings: readStrings(node.child(EXTRAS).child('strings'), stored),
    bits: node.child(EXTRAS).has('bits') || undefined,
    volumeDependent: isVolumeDependent(node) || undefined,
  }).filter(([, value]) => value !== undefined);
  const common = { name, ...Object.fromEntries(details) };

  const basis = node.child('basis').optional?.string();
  if (basis === undefined || node.has('association')) {
    const word = node.child('association').choice(ASSOCIATIONS);
    const association = word === 'vertex' ? 'point' : 'cell';
    const window = windowOfField(node, stored.length, association, topology);
    const values = window ? valuesNode.blame(() => windowArray(stored, window)) : stored;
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
