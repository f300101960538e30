import { DataSet, type DataSetMetadata, type Field } from '@meshwright/dataset';
import { suggestNames } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { namesIn } from '../../tree/tree.js';
import { readCoordset } from './coordset.js';
import { nameOf, optionalText, readField } from './field.js';
import { dimensionOfTopology, readTopology } from './topology.js';

type Section = 'coordsets' | 'topologies' | 'fields';

/** One domain of a mesh. It looks only at the parts of its tree that are asked for. */
export class MeshDomain {
  readonly #top: TreeCursor;
  readonly #index: TreeCursor | undefined;

  /**
   * @param top - The domain's tree.
   * @param index - The mesh's entry in a `blueprint_index`, which says where in `top` each part
   *   lies. Without it, they lie under `coordsets`, `topologies` and `fields`.
   */
  constructor(top: TreeCursor, index?: TreeCursor) {
    this.#top = top;
    this.#index = index;
  }

  /** The names of the topologies that this domain has. A domain with coordinates needs one. */
  get topologies(): string[] {
    const names = this.#present('topologies');
    if (names.length > 0 || this.#present('coordsets').length === 0) return names;
    const [first] = this.#listed('topologies');
    const node = first ? this.#entry('topologies', first) : this.#top.child('topologies');
    throw node.expected('a topology');
  }

  /** The dimension of the cells of one of its topologies. */
  dimensionOf(topology: string): number {
    const node = this.#entry('topologies', topology);
    const coordset = optionalText(node.child('coordset'));
    const known = coordset !== undefined && this.#listed('coordsets').includes(coordset);
    return dimensionOfTopology(node, known ? this.#entry('coordsets', coordset) : undefined);
  }

  /** The names of the fields on one of its topologies. */
  fieldsOf(topology: string): string[] {
    return this.#present('fields').flatMap((key) => {
      const node = this.#entry('fields', key);
      return this.#belongs(node, topology) ? [nameOf(node, key)] : [];
    });
  }

  /** One topology with its fields: all, or those in `names` and any that holds curved geometry. */
  toDataSet(topologyName: string, names?: readonly string[]): DataSet {
    const node = this.#entry('topologies', topologyName).object();
    const coordsetName = this.#reference(node.child('coordset'), 'coordsets');
    const coordset = readCoordset(this.#entry('coordsets', coordsetName).object());
    const topology = readTopology(node, coordset);
    const geometryKey = optionalText(node.child('grid_function'));

    const fields: Field[] = [];
    let geometryField: string | undefined;
    for (const key of this.#listed('fields')) {
      const entry = this.#entry('fields', key);
      const name = nameOf(entry, key);
      const wanted = !names || names.includes(name) || key === geometryKey;
      if (!wanted || !entry.exists || !this.#belongs(entry.object(), topologyName)) continue;
      const indexed = this.#index?.child('fields').child(key);
      const field = readField(entry, name, topology, optionalText(indexed?.child('display_name')));
      if (field) fields.push(field);
      if (key === geometryKey && field?.association === 'basis') geometryField = name;
    }
    return new DataSet({
      cells: topology.cells,
      points: topology.points,
      coordinateSystem: coordset.coordinateSystem,
      fields,
      metadata: {
        name: nameOf(node, topologyName),
        ...this.state,
        ...(geometryField !== undefined && { geometryField }),
      },
    });
  }

  /** The domain's id, cycle and time, as far as it or the index gives them. */
  get state(): Pick<DataSetMetadata, 'domainId' | 'cycle' | 'time'> {
    const own = this.#top.at(this.#statePath());
    const shared = (name: string): number | undefined =>
      (own.child(name).optional ?? this.#index?.child('state').child(name).optional)?.number();
    const state = {
      domainId: own.child('domain_id').optional?.number(),
      cycle: shared('cycle'),
      time: shared('time'),
    };
    return Object.fromEntries(Object.entries(state).filter(([, value]) => value !== undefined));
  }

  #statePath(): string {
    const given = this.#index?.at('state/path').optional?.string();
    if (given !== undefined || !this.#index) return given ?? 'state';
    // Older indexes do not say. It lies beside the coordsets.
    const [coordset = ''] = this.#listed('coordsets');
    const path = optionalText(this.#index.child('coordsets').child(coordset).child('path')) ?? '';
    return [...namesIn(path).slice(0, -2), 'state'].join('/');
  }

  #listed(section: Section): string[] {
    return (this.#index ?? this.#top).child(section).optional?.object().names ?? [];
  }

  #present(section: Section): string[] {
    return this.#listed(section).filter((name) => this.#entry(section, name).exists);
  }

  #entry(section: Section, name: string): TreeCursor {
    if (!this.#index) return this.#top.child(section).child(name);
    return this.#top.at(this.#index.child(section).child(name).child('path').string());
  }

  /** The name at `node`, which must be that of an entry in `section`. */
  #reference(node: TreeCursor, section: Section): string {
    const [name, known] = [node.string(), this.#listed(section)];
    if (known.includes(name)) return name;
    const advice = suggestNames(name, known);
    throw node.error(`${JSON.stringify(name)} is not among the ${section}. ${advice}`);
  }

  /** A field that names a coordset belongs to every topology on that coordset. */
  #belongs(field: TreeCursor, topology: string): boolean {
    // One that has only per-material values need name neither, and is to be warned of.
    if (field.has('matset') && !field.has('topology') && !field.has('values')) return true;
    if (field.has('topology') || !field.has('coordset')) {
      return this.#reference(field.child('topology'), 'topologies') === topology;
    }
    const coordset = this.#entry('topologies', topology).child('coordset').string();
    return this.#reference(field.child('coordset'), 'coordsets') === coordset;
  }
}
