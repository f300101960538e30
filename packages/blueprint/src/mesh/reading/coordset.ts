import {
  type ArrayHandle,
  castArray,
  compositeArray,
  copyArray,
  wrapArray,
} from '@meshwright/arrays';
import { type CoordinateSystem, rectilinearGrid, uniformGrid } from '@meshwright/dataset';
import { Float64 } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { isTreeList } from '../../tree/tree.js';
import { AXES, COORDSET_TYPES, LOGICAL_AXES } from '../vocabulary.js';

/** The points that topologies are defined over. */
export interface Coordset {
  readonly points: ArrayHandle;
  readonly coordinateSystem: CoordinateSystem;
  /** The number of points along each axis, unless they are listed one by one. */
  readonly dimensions?: readonly number[];
}

/** The system that has all the axes called `names`. Cartesian axes are put in their usual order. */
function systemOf(names: readonly string[], node: TreeCursor): CoordinateSystem {
  const kinds = ['cartesian', 'cylindrical', 'spherical'] as const;
  const fitting = kinds.filter((kind) => names.every((name) => AXES[kind].includes(name)));
  if (fitting.length === 0) {
    const systems = kinds.map((kind) => AXES[kind].join(', ')).join('; or ');
    throw node.error(`Expected axes among ${systems}, but found ${names.join(', ')}.`);
  }
  const kind = names.includes('theta') && !names.includes('z') ? 'spherical' : fitting[0];
  const axes = kind === 'cartesian' ? AXES[kind].filter((axis) => names.includes(axis)) : names;
  return { kind, axes };
}

/** The `i`, `j` and `k` of `dims`, as far as they go. */
export function readDims(dims: TreeCursor): number[] {
  const count = LOGICAL_AXES.findLastIndex((axis) => dims.object().has(axis)) + 1;
  return LOGICAL_AXES.slice(0, Math.max(count, 1)).map((axis) => dims.child(axis).count());
}

/** The children of `node` by the axis that each is for: `dx` and `X` are both for `x`. */
function byAxis(node: TreeCursor): Map<string, TreeCursor> {
  if (!node.optional) return new Map();
  const axisOf = (name: string, index: number): string =>
    isTreeList(node.tree) ? (AXES.cartesian[index] ?? name) : name.toLowerCase().replace(/^d/, '');
  const { names } = isTreeList(node.tree) ? node : node.object();
  return new Map(names.map((name, index) => [axisOf(name, index), node.child(name)]));
}

function readUniform(node: TreeCursor): Coordset {
  const dims = node.child('dims');
  const dimensions = readDims(dims);
  const [origin, spacing] = [byAxis(node.child('origin')), byAxis(node.child('spacing'))];
  // Either may leave axes out, so the fuller one gives the order.
  const [fuller, other] = spacing.size > origin.size ? [spacing, origin] : [origin, spacing];
  const { kind, axes: named } = systemOf([...new Set([...fuller.keys(), ...other.keys()])], node);
  const complete = kind !== 'cartesian' && named.length >= dimensions.length;
  const count = Math.max(dimensions.length, ...named.map((axis) => AXES[kind].indexOf(axis) + 1));
  const axes = complete ? named : AXES[kind].slice(0, count);

  const along = (entries: Map<string, TreeCursor>, fallback: number): number[] =>
    axes.map((axis) => entries.get(axis)?.number() ?? fallback);
  const layout = { dimensions, origin: along(origin, 0), spacing: along(spacing, 1) };
  const { points } = dims.blame(() => uniformGrid(layout));
  return { points, dimensions, coordinateSystem: { kind, axes } };
}

/** Whole-numbered coordinates are common in typed files, but points between them are not whole. */
function readCoordinates(node: TreeCursor): ArrayHandle {
  const values: ArrayHandle = wrapArray(node.numbers());
  return values.type.scalar.isFloat ? values : copyArray(castArray(values, Float64));
}

/** One array of Vecs over `arrays`, which were read from `nodes` and must be of one length. */
export function joinComponents(nodes: TreeCursor[], arrays: ArrayHandle[]): ArrayHandle {
  const { length } = arrays[0];
  const odd = arrays.findIndex((array) => array.length !== length);
  if (odd >= 0) {
    throw nodes[odd].error(
      `Expected ${length} values, as in the first component, but found ${arrays[odd].length}.`,
    );
  }
  return arrays.length === 1 ? arrays[0] : compositeArray(arrays);
}

/** A coordset's coordinate system, found without reading its arrays. */
export function readCoordinateSystem(node: TreeCursor): CoordinateSystem {
  if (!node.has('values')) return readUniform(node).coordinateSystem;
  return systemOf([...byAxis(node.child('values')).keys()], node.child('values'));
}

export function readCoordset(node: TreeCursor): Coordset {
  const type = node.child('type').choice(COORDSET_TYPES);
  if (type === 'uniform') return readUniform(node);

  const values = node.child('values');
  const children = byAxis(values);
  if (children.size === 0) throw values.expected('an array for each axis');
  const coordinateSystem = systemOf([...children.keys()], values);
  const nodes = coordinateSystem.axes.map((axis) => children.get(axis)!);
  const axes = nodes.map(readCoordinates);
  if (type === 'explicit') return { points: joinComponents(nodes, axes), coordinateSystem };
  const { points } = values.blame(() => rectilinearGrid({ axes }));
  return { points, coordinateSystem, dimensions: axes.map((axis) => axis.length) };
}
