import { type TypedArray } from '@meshwright/types';
import { isTypedArray } from '@meshwright/types/internal';
import type { TreeCursor } from '../../tree/cursor.js';
import { isTreeList, isTreeObject } from '../../tree/tree.js';
import { allocateIds, IdBuffer } from '../id-buffer.js';
import type { MeshDomain } from '../reading/domain.js';
import {
  gather,
  inListOrder,
  readIds,
  readIdsBelow,
  readRelation,
  RELATION_KEYS,
} from '../reading/relation.js';

export const MATERIAL_LAYOUTS = [
  'multi-buffer-by-element',
  'multi-buffer-by-material',
  'uni-buffer-by-element',
  'uni-buffer-by-material',
] as const;

/**
 * How a material set is stored: with an array for each material or one for all, and in the order of
 * the elements or with `element_ids`.
 */
export type MaterialLayout = (typeof MATERIAL_LAYOUTS)[number];

/** One material, and the cells that hold some of it. */
export interface Material {
  readonly name: string;
  readonly id: number;
  readonly cells: Int32Array;
  /** The share of each of `cells` that it fills. None is 0. */
  readonly fractions: TypedArray;
}

/** A material, with where its entries lie in the arrays that hold its values. */
export interface StoredMaterial extends Material {
  readonly slots: Int32Array;
  /** The length of those arrays. */
  readonly length: number;
}

/** A material set, the same in any layout. */
export interface MaterialSet<Member extends Material = Material> {
  readonly name: string;
  readonly topology: string;
  /** How the domain stores it. */
  readonly layout: MaterialLayout;
  readonly materials: readonly Member[];
}

/** A material set as a domain stores it. */
export interface StoredMaterials extends MaterialSet<StoredMaterial> {
  readonly cellCount: number;
}

/** One material's values, an entry for each of its cells: one array, or named components. */
export type MaterialValues = TypedArray | Map<string, TypedArray>;

function checkLength(node: TreeCursor, found: number, expected: number, each: string): void {
  if (found !== expected)
    throw node.error(`Expected ${expected} values, one for each ${each}, but found ${found}.`);
}

function readMaterialMap(node: TreeCursor): Map<string, number> {
  const ids = new Map<string, number>();
  const taken = new Set<number>();
  for (const [name, child] of node.object().children) {
    const id = child.integer();
    if (taken.has(id)) throw child.error(`Another material has the id ${id} too.`);
    taken.add(id);
    ids.set(name, id);
  }
  return ids;
}

/** Gathers the entries of one material. */
class MaterialBuilder {
  readonly #cells = new IdBuffer();
  readonly #slots = new IdBuffer();

  constructor(
    private readonly name: string,
    private readonly id: number,
    private readonly fractions: TypedArray,
  ) {}

  add(cell: number, slot: number): void {
    if (Number(this.fractions[slot]) === 0) return;
    this.#cells.push(cell);
    this.#slots.push(slot);
  }

  finish(blamed: TreeCursor): StoredMaterial {
    const [{ name, id, fractions }, cells, slots] = [this, this.#cells.ids, this.#slots.ids];
    const twice = cells.toSorted().find((cell, at, sorted) => cell === sorted[at + 1]);
    if (twice !== undefined)
      throw blamed.error(`Element ${twice} has ${JSON.stringify(name)} twice.`);
    return {
      name,
      id,
      cells,
      slots,
      fractions: gather(fractions, slots),
      length: fractions.length,
    };
  }
}

/** The list that each entry of a relation is in. */
function ownersOf(offsets: Int32Array): Int32Array {
  const owners = allocateIds(offsets.at(-1)!);
  for (let list = 1; list < offsets.length; list++)
    owners.fill(list - 1, offsets[list - 1], offsets[list]);
  return owners;
}

/** One material's array, which may be given through a one-to-many relation. */
function readBuffer(node: TreeCursor): { numbers: TypedArray; offsets?: Int32Array } {
  if (!isTreeObject(node.tree)) return { numbers: node.numbers() };
  const data = node
    .child(node.names.find((name) => !RELATION_KEYS.includes(name)) ?? 'values')
    .numbers();
  const relation = readRelation(node, data.length, 1);
  return { numbers: inListOrder(data, relation), offsets: relation.offsets };
}

function readMultiBuffer(node: TreeCursor, cellCount: number): StoredMaterial[] {
  const buffers = node.child('volume_fractions');
  const map = node.child('material_map');
  const ids = map.optional
    ? readMaterialMap(map)
    : new Map(buffers.names.map((name, id) => [name, id]));
  const stray = buffers.names.find((name) => !ids.has(name));
  if (stray !== undefined) throw map.child(stray).expected("the material's id");

  return [...ids].map(([name, id]) => {
    const buffer = buffers.child(name);
    // A map may list the materials of all domains.
    if (!buffer.exists) return new MaterialBuilder(name, id, new Float64Array(0)).finish(buffer);
    const { numbers, offsets } = readBuffer(buffer);
    let cells = offsets && ownersOf(offsets);
    const listed = node.child('element_ids').child(name);
    if (node.has('element_ids')) {
      cells = readIdsBelow(listed, cellCount, 'elements');
      checkLength(listed, cells.length, numbers.length, 'volume fraction');
    } else if (!offsets || offsets.length - 1 > cellCount) {
      checkLength(buffer, offsets ? offsets.length - 1 : numbers.length, cellCount, 'element');
    }
    const entries = new MaterialBuilder(name, id, numbers);
    for (let slot = 0; slot < numbers.length; slot++) entries.add(cells ? cells[slot] : slot, slot);
    return entries.finish(listed.exists ? listed : buffer);
  });
}

function readUniBuffer(node: TreeCursor, cellCount: number): StoredMaterial[] {
  const [fractionsNode, idsNode] = [node.child('volume_fractions'), node.child('material_ids')];
  const [fractions, materialIds] = [fractionsNode.numbers(), readIds(idsNode)];
  checkLength(idsNode, materialIds.length, fractions.length, 'volume fraction');
  const map = readMaterialMap(node.child('material_map'));
  const byId = new Map(
    [...map].map(([name, id]) => [id, new MaterialBuilder(name, id, fractions)]),
  );
  const { offsets, positions } = readRelation(node, fractions.length, 1);
  const owners = ownersOf(offsets);

  const listed = node.child('element_ids');
  const cells = listed.exists ? readIdsBelow(listed, cellCount, 'elements') : undefined;
  // There is an id for each fraction, or else for each list of them.
  const idPerList =
    cells && cells.length !== fractions.length && cells.length === offsets.length - 1;
  if (!cells) {
    checkLength(
      node.child('sizes').optional ?? fractionsNode,
      offsets.length - 1,
      cellCount,
      'element',
    );
  } else if (!idPerList) {
    checkLength(listed, cells.length, fractions.length, 'volume fraction');
  }
  owners.forEach((list, at) => {
    const slot = positions ? positions[at] : at;
    const entries = byId.get(materialIds[slot]);
    if (!entries)
      throw idsNode.error(`Entry ${slot} is ${materialIds[slot]}, which is not in material_map.`);
    entries.add(cells ? cells[idPerList ? list : slot] : list, slot);
  });
  return [...byId.values()].map((entries) => entries.finish(idsNode));
}

/** The material set called `name`, checked. */
export function readMaterials(domain: MeshDomain, name: string): StoredMaterials {
  const node = domain.entry('matsets', name).object();
  const topology = domain.reference(node.child('topology'), 'topologies');
  const { cellCount } = domain.topology(topology).cells;
  const buffers = isTreeObject(node.child('volume_fractions').tree) ? 'multi' : 'uni';
  const layout =
    `${buffers}-buffer-by-${node.has('element_ids') ? 'material' : 'element'}` as const;
  const materials = (buffers === 'multi' ? readMultiBuffer : readUniBuffer)(node, cellCount);
  return { name, topology, layout, materials, cellCount };
}

/** Reads a `matset_values`, laid out as `set` is: for each material its values, if it has any. */
export function readMaterialValues(
  node: TreeCursor,
  set: StoredMaterials,
): (MaterialValues | undefined)[] {
  const isShared = set.layout.startsWith('uni');
  if (!isShared) {
    const stray = node
      .object()
      .names.find((name) => !set.materials.some((each) => each.name === name));
    if (stray !== undefined) throw node.child(stray).error(`The matset has no such material.`);
  }
  const componentsOf = (own: TreeCursor): [string, TreeCursor][] | undefined => {
    const { tree } = own;
    const isPlain = isTreeObject(tree) && !RELATION_KEYS.some((key) => own.has(key));
    return isPlain || (isTreeList(tree) && tree.every(isTypedArray)) ? own.children : undefined;
  };
  const sharedComponents = isShared ? componentsOf(node) : undefined;
  return set.materials.map(({ name, slots, length }) => {
    const own = isShared ? node : node.child(name);
    if (!isShared && !own.exists) return undefined;
    const pick = (buffer: TreeCursor): TypedArray => {
      const { numbers } = readBuffer(buffer);
      checkLength(buffer, numbers.length, length, 'volume fraction');
      return gather(numbers, slots);
    };
    const components = sharedComponents ?? componentsOf(own);
    return components ? new Map(components.map(([key, child]) => [key, pick(child)])) : pick(own);
  });
}
