import { allocateTypedArray } from '@meshwright/arrays';
import { DataError, Float64, scalarTypeOf, type TypedArray } from '@meshwright/types';
import type { Entries, TreeLiteral } from '../../tree/tree-from.js';
import { allocateIds } from '../id-buffer.js';
import type { MaterialLayout, MaterialValues, StoredMaterials } from '../sets/materials.js';
import type { SpeciesSet } from '../sets/species.js';

type Placed = readonly [values: TypedArray | undefined, positions: Int32Array];

/** An array of `length` zeros with each of `parts` at its positions, in their type if they have one. */
function scatter(parts: readonly Placed[], length: number): TypedArray {
  const types = new Set(
    parts.flatMap(([values]) => (values?.length ? [scalarTypeOf(values)] : [])),
  );
  const type = types.size === 1 ? [...types][0] : Float64;
  const all: TypedArray = allocateTypedArray(type, length);
  for (const [values = [], positions] of parts) {
    for (let at = 0; at < values.length; at++)
      all[positions[at]] = type.isBigInt ? values[at] : Number(values[at]);
  }
  return all;
}

/** Turns sizes into where each list starts. */
function startsOf(sizes: Int32Array): Int32Array {
  const starts = allocateIds(sizes.length);
  for (let list = 1; list < sizes.length; list++) starts[list] = starts[list - 1] + sizes[list - 1];
  return starts;
}

/** Lays out a material set, and the values that go with it, in one of the four ways. */
export class MaterialEncoder {
  readonly #isShared: boolean;
  readonly #byElement: boolean;
  /** In a shared buffer: its length, where each material's entries go, and how many each cell has. */
  #length = 0;
  readonly #positions: Int32Array[] = [];
  readonly #sizes: Int32Array | undefined;

  constructor(
    private readonly set: StoredMaterials,
    layout: MaterialLayout,
  ) {
    [this.#isShared, this.#byElement] = [layout.startsWith('uni'), layout.endsWith('element')];
    if (!this.#isShared) return;
    if (!this.#byElement) {
      this.#positions = set.materials.map(({ cells }) => cells.map(() => this.#length++));
      return;
    }
    const sizes = (this.#sizes = allocateIds(set.cellCount));
    for (const { cells } of set.materials) for (const cell of cells) sizes[cell]++;
    const next = startsOf(sizes);
    this.#positions = set.materials.map(({ cells }) => cells.map((cell) => next[cell]++));
    this.#length = next.at(-1) ?? 0;
  }

  /** The entries of the material set. Those that this layout lacks are `undefined`. */
  get matset(): Entries {
    const { materials } = this.set;
    const ids = this.#isShared ? materials.map(({ id, cells }) => cells.map(() => id)) : undefined;
    const asIds = (buffer: TreeLiteral): TreeLiteral =>
      this.#isShared && this.#length === 0 ? allocateIds(0) : buffer;
    return {
      material_map: new Map(materials.map(({ name, id }) => [name, Int32Array.of(id)])),
      volume_fractions: this.values(materials.map(({ fractions }) => fractions)),
      material_ids: ids && asIds(this.values(ids)),
      element_ids: this.#byElement
        ? undefined
        : asIds(this.values(materials.map(({ cells }) => cells))),
      sizes: this.#sizes,
      offsets: this.#sizes && startsOf(this.#sizes),
      indices: undefined,
    };
  }

  /** A `matset_values`, from the values of each material. */
  values(all: readonly (MaterialValues | undefined)[]): TreeLiteral {
    return this.#isShared ? this.#shared(all) : this.#separate(all);
  }

  /** The entries of a species set. Those that this layout lacks are `undefined`. */
  species(values: SpeciesSet['values']): Entries {
    const { materials } = this.set;
    const own = materials.map(({ name }) => values.get(name) && new Map(values.get(name)));
    const none = {
      species_names: undefined,
      sizes: undefined,
      offsets: undefined,
      indices: undefined,
    };
    if (!this.#isShared) return { ...none, matset_values: this.#separate(own) };

    const sizes = allocateIds(this.#length);
    own.forEach((species, at) =>
      this.#positions[at].forEach((slot) => (sizes[slot] = species?.size ?? 0)),
    );
    const offsets = startsOf(sizes);
    const parts = own.flatMap((species, at) =>
      [...(species?.values() ?? [])].map((array, n): Placed => [
        array,
        this.#positions[at].map((slot) => offsets[slot] + n),
      ]),
    );
    const namesOf = (species: ReadonlyMap<string, unknown>): Map<string, null> =>
      new Map([...species.keys()].map((name) => [name, null]));
    return {
      ...none,
      species_names: new Map(
        [...values].map(([material, species]) => [material, namesOf(species)]),
      ),
      matset_values: scatter(
        parts,
        sizes.reduce((sum, size) => sum + size, 0),
      ),
      sizes,
      offsets,
    };
  }

  #separate(all: readonly (MaterialValues | undefined)[]): TreeLiteral {
    const buffers = new Map<string, MaterialValues>();
    this.set.materials.forEach(({ name, cells }, at) => {
      const values = all[at];
      const laidOut = (array: TypedArray): TypedArray =>
        this.#byElement ? scatter([[array, cells]], this.set.cellCount) : array;
      if (values instanceof Map)
        buffers.set(name, new Map([...values].map(([key, array]) => [key, laidOut(array)])));
      else if (values) buffers.set(name, laidOut(values));
    });
    return buffers;
  }

  #shared(all: readonly (MaterialValues | undefined)[]): TreeLiteral {
    const join = (arrays: readonly (TypedArray | undefined)[]): TypedArray =>
      scatter(
        arrays.map((array, at): Placed => [array, this.#positions[at]]),
        this.#length,
      );
    const plain = all.map((values) => (values instanceof Map ? undefined : values));
    const named = all.map((values) => (values instanceof Map ? values : undefined));
    if (!named.some(Boolean)) return join(plain);
    if (plain.some(Boolean))
      throw new DataError('Some materials have components here, and some have none.');
    const keys = new Set(named.flatMap((components) => [...(components?.keys() ?? [])]));
    return new Map(
      [...keys].map((key) => [key, join(named.map((components) => components?.get(key)))]),
    );
  }
}
