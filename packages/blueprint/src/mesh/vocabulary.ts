import { Shape } from '@meshwright/cells';
import type { CoordinateSystem } from '@meshwright/dataset';

/** Blueprint's shapes. It orders their points as VTK does. */
export const SHAPES = {
  point: Shape.vertex,
  line: Shape.line,
  tri: Shape.triangle,
  quad: Shape.quad,
  polygonal: Shape.polygon,
  tet: Shape.tetrahedron,
  hex: Shape.hexahedron,
  wedge: Shape.wedge,
  pyramid: Shape.pyramid,
  polyhedral: Shape.polyhedron,
} as const;

export type ShapeName = keyof typeof SHAPES;

export const SHAPE_NAMES = Object.keys(SHAPES) as ShapeName[];

/** The axes of each coordinate system, in the order that they have unless a file gives another. */
export const AXES: Record<CoordinateSystem['kind'], readonly string[]> = {
  cartesian: ['x', 'y', 'z'],
  cylindrical: ['z', 'r', 'theta'],
  spherical: ['r', 'theta', 'phi'],
};

export const LOGICAL_AXES = ['i', 'j', 'k'];

export const COORDSET_TYPES = ['uniform', 'rectilinear', 'explicit'] as const;

export const TOPOLOGY_TYPES = [
  'points',
  'uniform',
  'rectilinear',
  'structured',
  'unstructured',
] as const;

export const ASSOCIATIONS = ['vertex', 'element'] as const;

/** The parts of a domain that hold named entries, in the order of Conduit's index. */
export const SECTIONS = [
  'coordsets',
  'topologies',
  'matsets',
  'specsets',
  'fields',
  'adjsets',
  'nestsets',
] as const;

export type Section = (typeof SECTIONS)[number];

/**
 * The child of a `state`, topology or field that holds what Blueprint has no entry for, such as a
 * `name` that cannot be a key, a field's `role` or a topology's `ties`. Conduit passes over it.
 */
export const EXTRAS = 'meshwright';
