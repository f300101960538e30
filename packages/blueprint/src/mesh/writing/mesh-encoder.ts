import { type ArrayHandle, componentArray, permutedArray, wrapArray } from '@meshwright/arrays';
import { cellField, type DataSet, type Field } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import {
  encodeWhole,
  isJoined,
  wholeToStore,
  withTimeOf,
  type WrittenWhole,
} from '../../ties/stored-whole.js';
import { type Entries, treeFrom, type TreeLiteral } from '../../tree/tree-from.js';
import type { Tree } from '../../tree/tree.js';
import { EXTRAS } from '../vocabulary.js';
import { ASCENT_GHOSTS, ascentGhosts } from './ascent-ghosts.js';
import { type Geometry, writeGeometry } from './geometry.js';
import { Keys } from './keys.js';
import { shared } from './shares.js';
import { writeTies } from './ties.js';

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

/** `entries` under the key that Conduit passes over, unless none of them is defined. */
function extras(entries: Entries): Entries {
  return Object.values(entries).some((value) => value !== undefined) ? { [EXTRAS]: entries } : {};
}

/** The values of `field` for the elements that were written. */
function valuesOn({ sources, shares }: Geometry, field: Field): TreeLiteral {
  if (field.association !== 'cell' || !sources)
    return writeValues(field.values, field.componentNames);
  const moved = permutedArray(field.values, wrapArray(sources));
  return writeValues(
    field.volumeDependent ? shared(moved, shares!()) : moved,
    field.componentNames,
  );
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

  constructor(
    private readonly options: DataSetToTreeOptions = {},
    private readonly whole: WrittenWhole = { count: 1 },
  ) {}

  /** Settles the topology's key. Default: it follows the name of the first partition. */
  nameTopology(name = 'mesh'): string {
    return (this.#topologyKey ??= new Keys().for('', name));
  }

  /** The domain for `data`. Arrays that are already laid out as Blueprint wants are shared. */
  encode(data: DataSet, domainId = data.metadata.domainId ?? data.ties?.id): Tree {
    const { name, cycle, time, geometryField } = withTimeOf(this.whole, data).metadata;
    const key = this.nameTopology(name);
    const geometry = writeGeometry(data, (text) => this.#warn(text));
    const fields = this.#fields(data, key, geometry);
    const nodes = geometryField === undefined ? undefined : data.field(geometryField, 'basis');
    const links = { coordset: COORDSET, grid_function: nodes && this.#keyOf(nodes) };
    const state = {
      cycle,
      time: time === undefined ? undefined : Float64Array.of(time),
      domain_id: domainId,
      ...extras({ whole: encodeWhole(wholeToStore(this.whole, data.metadata, 'join')) }),
    };
    const destination = { topology: key, domainId, keepsCells: !geometry.sources };
    const { origin, rest, ...sets } = writeTies(data, destination);
    const { type, ...entries } = geometry.topology;
    const topology = {
      type,
      ...links,
      ...entries,
      ...(origin && { elements: { ...(entries.elements as Entries), origin } }),
      ...extras({ name: name === key ? undefined : name, ties: rest }),
    };
    return treeFrom({
      state: Object.values(state).some((value) => value !== undefined) ? state : undefined,
      coordsets: { [COORDSET]: geometry.coordset },
      topologies: { [key]: topology },
      fields: fields.size > 0 ? fields : undefined,
      ...sets,
    });
  }

  #keyOf({ name, association }: Field): string {
    return this.#fieldKeys.for(`${association} ${name}`, name);
  }

  #fields(data: DataSet, topology: string, geometry: Geometry): Map<string, Tree> {
    const write = (field: Field, more?: Entries): [string, Tree][] =>
      this.#field(field, topology, geometry, more);
    const marks = ascentGhosts(data, isJoined(this.whole));
    if (!marks) return new Map(data.fields.flatMap((field) => write(field)));
    const own = data.field(ASCENT_GHOSTS, 'cell');
    const ghosts = write(
      cellField(ASCENT_GHOSTS, marks, own),
      own ? { values: valuesOn(geometry, own) } : { derived: 'true' },
    );
    const entries = data.fields.flatMap((field) => (field === own ? ghosts : write(field)));
    return new Map([...entries, ...ghosts]);
  }

  /** @param more - Further entries among those that Conduit passes over. */
  #field(field: Field, topology: string, geometry: Geometry, more?: Entries): [string, Tree][] {
    const { name, association, basis, role, strings, bits } = field;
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
      volume_dependent: field.volumeDependent ? 'true' : undefined,
      display_name: field.displayName,
      ...extras({
        name: key === name ? undefined : name,
        role,
        strings: strings && JSON.stringify(strings),
        bits: bits ? 'true' : undefined,
        ...more,
      }),
    };
    const values = valuesOn(geometry, field);
    return [[key, treeFrom({ ...description, units: field.units, values })]];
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
