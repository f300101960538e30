import { isTypedArray } from '@meshwright/types/internal';
import { TreeCursor } from '../../tree/cursor.js';
import { type Entries, treeFrom } from '../../tree/tree-from.js';
import { childOf, childrenOf, isTreeObject, namesIn, type Tree } from '../../tree/tree.js';
import { readCoordinateSystem } from '../reading/coordset.js';
import { EXTRAS, type Section, SECTIONS } from '../vocabulary.js';
import { type DomainOutline, outlineEntries, outlineOf } from './outlines.js';

function copied(node: TreeCursor, ...keys: string[]): Entries {
  return Object.fromEntries(keys.map((key) => [key, node.child(key).tree]));
}

/** Conduit lists names as empty nodes. */
function listed(names: readonly string[]): Tree {
  return new Map(names.map((name) => [name, null]));
}

function componentCount(field: TreeCursor): bigint {
  const perMaterial = field.child('matset_values');
  const [[, first] = []] = perMaterial.children;
  const values = field.has('values')
    ? field.child('values')
    : first && !isTypedArray(first.tree)
      ? first
      : undefined;
  return BigInt(values?.names.length || 1);
}

/** What an index has to know of a field's extra entries to list it. */
const INDEXED_EXTRAS = ['name', 'derived'];

const DESCRIBE: Record<Section, (node: TreeCursor) => Entries> = {
  coordsets(node) {
    const { kind, axes } = readCoordinateSystem(node);
    return { ...copied(node, 'type'), coord_system: { axes: listed(axes), type: kind } };
  },
  topologies: (node) => copied(node, 'type', 'coordset', 'grid_function'),
  matsets(node) {
    const inOrder = node
      .child('volume_fractions')
      .names.map((name, id) => [name, BigInt64Array.of(BigInt(id))] as const);
    return {
      ...copied(node, 'topology'),
      material_map: node.child('material_map').tree ?? new Map(inOrder),
    };
  },
  specsets(node) {
    const { children } = node.child(node.has('species_names') ? 'species_names' : 'matset_values');
    const species = new Map(children.map(([material, { names }]) => [material, listed(names)]));
    return { ...copied(node, 'matset'), species };
  },
  fields: (node) => ({
    number_of_components: componentCount(node),
    ...copied(
      node,
      'topology',
      'coordset',
      'matset',
      'association',
      'basis',
      'volume_dependent',
      'display_name',
    ),
    [EXTRAS]: INDEXED_EXTRAS.some((key) => node.child(EXTRAS).has(key))
      ? copied(node.child(EXTRAS), ...INDEXED_EXTRAS)
      : undefined,
  }),
  adjsets: (node) => copied(node, 'association', 'topology'),
  nestsets: (node) => copied(node, 'association', 'topology'),
};

/** `first`, with whatever only `second` has. */
export function unionOf(first: Tree | undefined, second: Tree): Tree {
  if (!isTreeObject(first) || !isTreeObject(second)) return first === undefined ? second : first;
  const union = new Map(first);
  for (const [name, child] of second) union.set(name, unionOf(union.get(name), child));
  return union;
}

/** Domains that number their materials by position may give one id to several. */
function withDistinctIds(map: Tree | undefined): Tree {
  const ids = [...childrenOf(map)].map(
    ([name, id]) => [name, new TreeCursor(id).number()] as const,
  );
  if (new Set(ids.map(([, id]) => id)).size === ids.length) return map ?? null;
  return new Map(ids.map(([name], id) => [name, BigInt64Array.of(BigInt(id))]));
}

/** What an {@link IndexBuilder} has gathered, as plain data. */
export interface IndexPart {
  readonly count: number;
  readonly state: Entries;
  readonly found: readonly Tree[];
  readonly outlines: readonly DomainOutline[];
}

/** Gathers the index of a mesh from its domains, one at a time. Any of them may lack any entry. */
export class IndexBuilder {
  #count = 0;
  #state: Entries = {};
  /** What domains with points have, and then what empty ones have, which says less about the mesh. */
  readonly #found: [Tree, Tree] = [new Map(), new Map()];
  readonly #outlines: DomainOutline[] | undefined;

  /** With `outlines`, the index also holds each domain's bounds and field ranges. */
  constructor({ outlines = false } = {}) {
    this.#outlines = outlines ? [] : undefined;
  }

  get part(): IndexPart {
    const outlines = this.#outlines ?? [];
    return { count: this.#count, state: this.#state, found: this.#found, outlines };
  }

  /** Adds all the domains that another builder has had. */
  join({ count, state, found, outlines }: IndexPart): void {
    this.#count += count;
    for (const key of Object.keys(state)) this.#state[key] ??= state[key];
    found.forEach((tree, n) => (this.#found[n] = unionOf(this.#found[n], tree)));
    for (const outline of outlines) this.#outlines?.push(outline);
  }

  add(domain: Tree): void {
    const top = new TreeCursor(domain).object();
    this.#count++;
    this.#outlines?.push(outlineOf(top));
    for (const key of ['cycle', 'time']) this.#state[key] ??= top.child('state').child(key).tree;
    this.#state.whole ??= top.at(['state', EXTRAS, 'whole']).tree;
    const described = SECTIONS.filter((section) => top.child(section).names.length > 0).map(
      (section) => {
        const entries = top
          .child(section)
          .children.map(([name, node]) => [name, treeFrom(DESCRIBE[section](node))] as const);
        return [section, new Map(entries)] as const;
      },
    );
    const isEmpty = top
      .child('coordsets')
      .children.every(([, coordset]) =>
        coordset
          .child('values')
          .children.some(([, { tree }]) => isTypedArray(tree) && tree.length === 0),
      );
    this.#found[Number(isEmpty)] = unionOf(this.#found[Number(isEmpty)], new Map(described));
  }

  /**
   * The mesh's entry in a `blueprint_index`.
   *
   * @param folder - Where the mesh lies in each domain's tree.
   * @param layout - Further entries for `state`, which say where the domains lie.
   */
  build(folder: string, layout: Entries = {}): Tree {
    const pathTo = (...names: string[]): string => [...namesIn(folder), ...names].join('/');
    const { whole, ...times } = this.#state;
    const state = { ...times, path: pathTo('state'), number_of_domains: BigInt(this.#count) };
    const outlines = this.#outlines && outlineEntries(this.#outlines);
    const extras = (outlines ?? whole) && { ...outlines, whole };
    const index = new Map([['state', treeFrom({ ...state, ...layout, [EXTRAS]: extras })]]);
    for (const section of SECTIONS) {
      const [full, empty] = this.#found.map((found) => [...childrenOf(childOf(found, section))]);
      const entries = new Map<string, Tree>();
      for (const [name, described] of [...full, ...empty]) {
        if (entries.has(name)) continue;
        const entry = new Map(childrenOf(described));
        if (section === 'matsets')
          entry.set('material_map', withDistinctIds(entry.get('material_map')));
        entries.set(name, entry.set('path', pathTo(section, name)));
      }
      if (entries.size > 0) index.set(section, entries);
    }
    return index;
  }
}

/**
 * A mesh's entry for a `blueprint_index`: everything that any of `domains` has, with its path.
 *
 * @param folder - Where the mesh lies in each domain's tree. Default: at the top.
 *
 * @example
 * const root = treeFrom({ blueprint_index: { mesh: generateIndex(domains) }, file_pattern });
 */
export function generateIndex(domains: Iterable<Tree>, folder = ''): Tree {
  const builder = new IndexBuilder();
  for (const domain of domains) builder.add(domain);
  return builder.build(folder);
}
