import {
  DataSet,
  type DataSetMetadata,
  type Field,
  type Seams,
  type WholeMesh,
} from '@meshwright/dataset';
import { GLOBAL_IDS } from '@meshwright/dataset/internal';
import { suggestNames } from '@meshwright/types/internal';
import { decodeWhole, seamsOf } from '../../ties/stored-whole.js';
import { TreeCursor } from '../../tree/cursor.js';
import { withTreeAt } from '../../tree/editing.js';
import { treeFrom } from '../../tree/tree-from.js';
import { namesIn, type Tree } from '../../tree/tree.js';
import { materialFields } from '../sets/material-fields.js';
import { EXTRAS, type Section, SECTIONS } from '../vocabulary.js';
import { type Coordset, readCoordset } from './coordset.js';
import {
  isDerived,
  isOnlyPerMaterial,
  mayMarkGhosts,
  nameOf,
  optionalText,
  readField,
  roleOf,
} from './field.js';
import { readTies } from './ties.js';
import { dimensionOfTopology, readTopology, type Topology } from './topology.js';

/** Which fields to read. */
export interface FieldChoice {
  /** Default: all. Those that hold curved geometry or mark ghosts are always read. */
  readonly fields?: readonly string[];
  /** Whether "all" includes those that are made from material sets. */
  readonly materials?: boolean;
  /** Of the chosen fields, only these have to be read. */
  readonly needed?: ReadonlySet<string>;
}

function isChosen(node: TreeCursor, name: string, { fields, needed }: FieldChoice): boolean {
  if ((fields?.includes(name) ?? true) && (needed?.has(name) ?? true)) return true;
  const needsIds = needed?.has(GLOBAL_IDS) || fields?.includes(GLOBAL_IDS);
  return mayMarkGhosts(node, name) || (!!needsIds && roleOf(node) === 'global-ids');
}

function remembered<Value>(values: Map<string, Value>, name: string, read: () => Value): Value {
  if (!values.has(name)) values.set(name, read());
  return values.get(name)!;
}

/** One domain of a mesh. It looks only at the parts of its tree that are asked for. */
export class MeshDomain {
  readonly #top: TreeCursor;
  readonly #index: TreeCursor | undefined;
  readonly #coordsets = new Map<string, Coordset>();
  readonly #topologies = new Map<string, Topology>();

  /**
   * @param top - The domain's tree.
   * @param index - The mesh's entry in a `blueprint_index`, which says where in `top` each part
   *   lies. Without it, they lie under `coordsets`, `topologies` and so on.
   */
  constructor(top: TreeCursor, index?: TreeCursor) {
    this.#top = top;
    this.#index = index;
  }

  /** The domain that is all of `tree`, with no index. */
  static of(tree: Tree): MeshDomain {
    return new MeshDomain(new TreeCursor(tree).object());
  }

  /** The names of the topologies that this domain has. A domain with coordinates needs one. */
  get topologies(): string[] {
    const names = this.names('topologies');
    if (names.length > 0 || this.names('coordsets').length === 0) return names;
    const [first] = this.#listed('topologies');
    const node = first ? this.entry('topologies', first) : this.#top.child('topologies');
    throw node.expected('a topology');
  }

  /** The names of the entries that this domain has in `section`. */
  names(section: Section): string[] {
    return this.#listed(section).filter((name) => this.entry(section, name).exists);
  }

  entry(section: Section, name: string): TreeCursor {
    const path = this.indexEntry(section, name)?.child('path').string();
    return path === undefined ? this.#top.child(section).child(name) : this.#top.at(path);
  }

  /** What the index says of an entry, if there is an index. */
  indexEntry(section: Section, name: string): TreeCursor | undefined {
    return this.#index?.child(section).child(name);
  }

  /** The name at `node`, which must be that of an entry in `section`. */
  reference(node: TreeCursor, section: Section): string {
    const name = node.string();
    if ((this.#index ?? this.#top).child(section).has(name)) return name;
    const advice = suggestNames(name, this.#listed(section));
    throw node.error(`${JSON.stringify(name)} is not among the ${section}. ${advice}`);
  }

  coordset(name: string): Coordset {
    return remembered(this.#coordsets, name, () =>
      readCoordset(this.entry('coordsets', name).object()),
    );
  }

  /** The name of the coordset that a topology is defined over. */
  coordsetOf(topology: string): string {
    const node = this.entry('topologies', topology).object();
    return this.reference(node.child('coordset'), 'coordsets');
  }

  topology(name: string): Topology {
    return remembered(this.#topologies, name, () =>
      readTopology(this.entry('topologies', name), this.coordset(this.coordsetOf(name))),
    );
  }

  /** The dimension of the cells of one of its topologies. */
  dimensionOf(topology: string): number {
    const node = this.entry('topologies', topology);
    const coordset = optionalText(node.child('coordset'));
    const known = coordset !== undefined && this.#listed('coordsets').includes(coordset);
    return dimensionOfTopology(node, known ? this.entry('coordsets', coordset) : undefined);
  }

  /** The names of the fields on one of its topologies. */
  fieldsOf(topology: string): string[] {
    return this.names('fields').flatMap((key) => {
      const node = this.entry('fields', key);
      return this.belongs(node, topology) && !isDerived(node) ? [nameOf(node, key)] : [];
    });
  }

  /** Whether a field or set lies on `topology`. A field that names a coordset lies on all over it. */
  belongs(node: TreeCursor, topology: string): boolean {
    if (!node.has('topology') && node.has('coordset')) {
      const coordset = this.entry('topologies', topology).child('coordset').string();
      return this.reference(node.child('coordset'), 'coordsets') === coordset;
    }
    const viaMaterials = !node.has('topology') && node.has('matset');
    const owner = viaMaterials
      ? this.entry('matsets', this.reference(node.child('matset'), 'matsets'))
      : node;
    return this.reference(owner.child('topology'), 'topologies') === topology;
  }

  /** One topology with its fields and ties. Where `seams` are kept, wrong sets are no error. */
  toDataSet(topologyName: string, choice: FieldChoice & { seams?: Seams } = {}): DataSet {
    const node = this.entry('topologies', topologyName);
    const topology = this.topology(topologyName);
    const geometryKey = optionalText(node.child('grid_function'));

    const fields: Field[] = [];
    let geometryField: string | undefined;
    for (const key of this.#listed('fields')) {
      const entry = this.entry('fields', key);
      const name = nameOf(entry, key);
      const wanted = key === geometryKey || isChosen(entry, name, choice);
      if (!wanted || !entry.exists || isDerived(entry)) continue;
      if (!this.belongs(entry.object(), topologyName)) continue;
      if (isOnlyPerMaterial(entry)) {
        if (choice.materials) continue;
        entry.warn(`It has values only for each material. Ask for them as "${name}/<material>".`);
        continue;
      }
      const displayName = optionalText(this.indexEntry('fields', key)?.child('display_name'));
      const field = readField(entry, name, topology, displayName);
      fields.push(field);
      if (key === geometryKey && field.association === 'basis') geometryField = name;
    }
    const data = new DataSet({
      cells: topology.cells,
      points: topology.points,
      coordinateSystem: this.coordset(this.coordsetOf(topologyName)).coordinateSystem,
      fields: [...fields, ...materialFields(this, topologyName, choice)],
      metadata: {
        name: nameOf(node, topologyName),
        ...this.state,
        ...(geometryField !== undefined && { geometryField }),
      },
    });
    return data.with({ ties: readTies(this, topologyName, data, choice.seams === 'keep') });
  }

  /** Whether the sets of a topology were written from a data set, and not by a simulation. */
  hasStoredTies(topology: string): boolean {
    return this.entry('topologies', topology).child(EXTRAS).has('ties');
  }

  /** What it says of the mesh that it is part of. Domains are one mesh unless it says otherwise. */
  get whole(): WholeMesh {
    const node = this.stateNode.child(EXTRAS).child('whole');
    const stored = node.blame(() => decodeWhole(node.optional?.string()));
    const { time, cycle } = { ...this.state, ...stored };
    return { seams: seamsOf(stored, 'join'), time, cycle };
  }

  /** The domain's own `state`, which need not exist. */
  get stateNode(): TreeCursor {
    const given = this.#index?.at('state/path').optional?.string();
    return this.#top.at(given ?? [...this.folder, 'state']);
  }

  /** The domain's id, cycle and time, as far as it or the index gives them. */
  get state(): Pick<DataSetMetadata, 'domainId' | 'cycle' | 'time'> {
    const own = this.stateNode;
    const shared = (name: string): number | undefined =>
      (own.child(name).optional ?? this.#index?.child('state').child(name).optional)?.number();
    const state = {
      domainId: own.child('domain_id').optional?.number(),
      cycle: shared('cycle'),
      time: shared('time'),
    };
    return Object.fromEntries(Object.entries(state).filter(([, value]) => value !== undefined));
  }

  /** The path to the group that holds `coordsets` and the other sections. */
  get folder(): readonly string[] {
    const [coordset = ''] = this.#index ? this.#listed('coordsets') : [];
    const path = optionalText(this.indexEntry('coordsets', coordset)?.child('path')) ?? '';
    return namesIn(path).slice(0, -2);
  }

  /** All of it in memory, unknown entries too, with what the index lists in its usual place. */
  toTree(): Tree {
    const home = this.#top.at(this.folder);
    let tree = treeFrom(home.tree ?? new Map());
    const bring = (node: TreeCursor, path: string[]): void => {
      if (node.place.at === home.at(path).place.at || node.tree === undefined) return;
      tree = withTreeAt(tree, path, node.tree);
    };
    bring(this.stateNode, ['state']);
    for (const section of SECTIONS) {
      for (const name of this.#listed(section)) bring(this.entry(section, name), [section, name]);
    }
    return tree;
  }

  #listed(section: Section): string[] {
    return (this.#index ?? this.#top).child(section).optional?.object().names ?? [];
  }
}
