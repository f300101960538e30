import { type ArrayHandle, componentArray, permutedArray, wrapArray } from '@meshwright/arrays';
import type { DataSet, Field, FieldDetails } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { type Entries, treeFrom, type TreeLiteral } from '../../tree/tree-from.js';
import type { Tree } from '../../tree/tree.js';
import { EXTRAS } from '../vocabulary.js';
import { writeGeometry } from './geometry.js';
import { Keys } from './keys.js';

const log = logger('blueprint');

const COORDSET = 'coords';

function writeValues(values: ArrayHandle, names: readonly string[] = []): TreeLiteral {
  const { width } = values.type;
  if (width === 1 && names.length !== 1) return values.toTypedArray();
  const keys = new Keys();
  const nameOf = (c: number): string => names[c] || (width <= 3 ? 'uvw'[c] : `c${c}`);
  return new Map(
    Array.from({ length: width }, (_, c) => [
      keys.for(String(c), nameOf(c)),
      componentArray(values, c).toTypedArray(),
    ]),
  );
}

function extras(key: string, name: string, { role, strings, bits }: FieldDetails = {}): Entries {
  const entries = {
    name: key === name ? undefined : name,
    role,
    strings: strings && JSON.stringify(strings),
    bits: bits ? 'true' : undefined,
  };
  return Object.values(entries).some((value) => value !== undefined) ? { [EXTRAS]: entries } : {};
}

/** How to put a data set into Blueprint's terms. */
export interface DataSetToTreeOptions {
  /** Let point fields name the coordset, which Conduit does not read. Default: the topology. */
  readonly coordsetFields?: boolean;
}

/** Turns the partitions of one mesh into domains. A field has the same key in all of them. */
export class MeshEncoder {
  readonly #fieldKeys = new Keys();
  readonly #warnings = new Set<string>();
  #topologyKey: string | undefined;

  constructor(private readonly options: DataSetToTreeOptions = {}) {}

  /** Settles the topology's key. Default: it follows the name of the first partition. */
  nameTopology(name = 'mesh'): string {
    return (this.#topologyKey ??= new Keys().for('', name));
  }

  /** The domain for `data`. Arrays that are already laid out as Blueprint wants are shared. */
  encode(data: DataSet, domainId = data.metadata.domainId): Tree {
    const { name, cycle, time, geometryField } = data.metadata;
    const key = this.nameTopology(name);
    const { coordset, topology, sources } = writeGeometry(data, (text) => this.#warn(text));
    const fields = new Map(data.fields.flatMap((field) => this.#field(field, key, sources)));
    const geometry = geometryField === undefined ? undefined : data.field(geometryField, 'basis');
    const links = { coordset: COORDSET, grid_function: geometry && this.#keyOf(geometry) };
    const state = {
      cycle,
      time: time === undefined ? undefined : Float64Array.of(time),
      domain_id: domainId,
    };
    const { type, ...elements } = topology;
    return treeFrom({
      state: Object.values(state).some((value) => value !== undefined) ? state : undefined,
      coordsets: { [COORDSET]: coordset },
      topologies: { [key]: { type, ...links, ...elements, ...extras(key, name ?? key) } },
      fields: fields.size > 0 ? fields : undefined,
    });
  }

  #keyOf({ name, association }: Field): string {
    return this.#fieldKeys.for(`${association} ${name}`, name);
  }

  #field(field: Field, topology: string, sources?: Int32Array): [string, Tree][] {
    const { name, association, basis } = field;
    if (association === 'whole' || (association === 'basis' && basis === undefined)) {
      const reason = 'Blueprint has fields only on points, cells and named bases';
      this.#warn(`The ${association} field ${JSON.stringify(name)} is left out: ${reason}.`);
      return [];
    }
    const key = this.#keyOf(field);
    const description = {
      ...(association === 'basis'
        ? { basis }
        : { association: association === 'point' ? 'vertex' : 'element' }),
      ...(association === 'point' && this.options.coordsetFields
        ? { coordset: COORDSET }
        : { topology }),
      display_name: field.displayName,
      ...extras(key, name, field),
    };
    const moved = association === 'cell' && sources;
    const values = moved ? permutedArray(field.values, wrapArray(sources)) : field.values;
    const stored = writeValues(values, field.componentNames);
    return [[key, treeFrom({ ...description, units: field.units, values: stored })]];
  }

  #warn(message: string): void {
    if (!this.#warnings.has(message)) log.warning(message);
    this.#warnings.add(message);
  }
}

/**
 * A data set as a Blueprint domain. Arrays that are already laid out as Blueprint wants are shared,
 * and whatever Blueprint cannot hold is named in a warning.
 */
export function dataSetToTree(data: DataSet, options: DataSetToTreeOptions = {}): Tree {
  return new MeshEncoder(options).encode(data);
}
