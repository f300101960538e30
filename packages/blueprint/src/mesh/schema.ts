// Mesh Blueprint as types, to check what is given to `treeFrom`. They are aliases, not interfaces,
// because only those count as a `TreeLiteral`.
import type { Scalar, TypedArray } from '@meshwright/types';
import type { TreeLiteral } from '../tree/tree-from.js';
import type { ShapeName } from './vocabulary.js';

type Numbers = TypedArray | readonly Scalar[] | Scalar;
type Named<Entry> = Readonly<Record<string, Entry>>;
type Axis = 'x' | 'y' | 'z' | 'r' | 'theta' | 'phi';
type Logical = { i: Scalar; j?: Scalar; k?: Scalar };
type Strided = { offsets?: Numbers; strides?: Numbers };
type OneToMany = { sizes?: Numbers; offsets?: Numbers; indices?: Numbers };
type Components = Numbers | Named<Numbers> | readonly Numbers[];
type Association = 'vertex' | 'element';

type Elements = OneToMany & { connectivity: Numbers } & (
    | { shape: ShapeName }
    | { shape: 'mixed'; shape_map: Partial<Record<ShapeName, Scalar>>; shapes: Numbers }
  );

type ElementStream = {
  element_types: Named<{ stream_id: Scalar; shape: ShapeName }>;
  element_index: { stream_ids: Numbers; element_counts?: Numbers; offsets?: Numbers };
  stream: Numbers;
};

/** An entry of a domain's `coordsets`. */
export type BlueprintCoordset =
  | {
      type: 'uniform';
      dims: Logical;
      origin?: Partial<Record<Axis, Scalar>>;
      spacing?: Partial<Record<`d${Axis}`, Scalar>>;
    }
  | { type: 'rectilinear' | 'explicit'; values: Partial<Record<Axis, Numbers>> };

/** An entry of a domain's `topologies`. */
export type BlueprintTopology = {
  coordset: string;
  grid_function?: string;
  boundary_topology?: string;
} & (
  | { type: 'points' }
  | { type: 'uniform' | 'rectilinear'; elements?: { origin?: Logical } }
  | { type: 'structured'; elements: { dims: Logical & Strided; origin?: Logical } }
  | {
      type: 'unstructured';
      elements: Elements | ElementStream | readonly Elements[] | Named<Elements>;
      subelements?: Elements;
    }
);

type PerMaterial = { matset: string; matset_values: Components | Named<Components> };

/** An entry of a domain's `fields`. */
export type BlueprintField = {
  volume_dependent?: 'true' | 'false';
  units?: string;
  display_name?: string;
} & (
  | ({ association: Association; topology: string; values: Components } & Strided &
      Partial<PerMaterial>)
  | { association: 'vertex'; coordset: string; values: Components }
  | { basis: string; topology: string; values: Components }
  | ({ association?: 'element'; topology?: string } & PerMaterial)
);

/** An entry of a domain's `matsets`: with one buffer, or with one for each material. */
export type BlueprintMatset = { topology: string } & (
  | ({
      material_map: Named<Scalar>;
      material_ids: Numbers;
      volume_fractions: Numbers;
      element_ids?: Numbers;
    } & OneToMany)
  | {
      material_map?: Named<Scalar>;
      volume_fractions: Named<Numbers | ({ values: Numbers } & OneToMany)>;
      element_ids?: Named<Numbers>;
    }
);

/** An entry of a domain's `specsets`. Its form follows that of its material set. */
export type BlueprintSpecset = { matset: string; volume_dependent?: 'true' | 'false' } & (
  | { matset_values: Named<Named<Numbers>> }
  | ({ species_names: Named<Named<null>>; matset_values: Numbers } & OneToMany)
);

type Window = { origin?: Logical; dims?: Logical; ratio?: Logical };

/** An entry of a domain's `nestsets`. */
export type BlueprintNestset = {
  association: Association;
  topology: string;
  windows: Named<Window & { domain_id: Scalar; domain_type: 'parent' | 'child'; ratio: Logical }>;
};

/** An entry of a domain's `adjsets`. */
export type BlueprintAdjset = {
  association: Association;
  topology: string;
  groups: Named<{ neighbors: Numbers; values?: Numbers; windows?: Named<Window> }>;
};

/**
 * One domain of a mesh.
 *
 * @example
 * const domain = treeFrom({ coordsets, topologies } satisfies BlueprintDomain);
 */
export type BlueprintDomain = {
  state?: { cycle?: Scalar; time?: Scalar; domain_id?: Scalar; level_id?: Scalar } & Named<
    TreeLiteral | undefined
  >;
  coordsets: Named<BlueprintCoordset>;
  topologies: Named<BlueprintTopology>;
  fields?: Named<BlueprintField>;
  matsets?: Named<BlueprintMatset>;
  specsets?: Named<BlueprintSpecset>;
  nestsets?: Named<BlueprintNestset>;
  adjsets?: Named<BlueprintAdjset>;
};
