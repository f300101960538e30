import { type ArrayHandle, indexArray, type ArrayWindow, windowArray } from '@meshwright/arrays';
import { type CellSet, Shape, singleShapeCells, structuredCells } from '@meshwright/cells';
import type { TreeCursor } from '../../tree/cursor.js';
import { LOGICAL_AXES, TOPOLOGY_TYPES } from '../vocabulary.js';
import { type Coordset, readDims } from './coordset.js';
import { dimensionOfElements, readElements } from './elements.js';
import { readWindow } from './window.js';

/** A topology over its coordset. */
export interface Topology {
  readonly cells: CellSet;
  readonly points: ArrayHandle;
  /** For a grid: the number of points along each axis that the file gives. */
  readonly dimensions?: readonly number[];
  /** For a strided grid: where its points lie among all those of the coordset. */
  readonly block?: { readonly window: ArrayWindow; readonly coordsetLength: number };
}

function readStructured(node: TreeCursor, { points }: Coordset): Topology {
  const dims = node.at('elements/dims');
  const dimensions = readDims(dims).map((cellCount) => cellCount + 1);
  const cells = dims.blame(() => structuredCells(dimensions));
  const window = readWindow(dims, dimensions);
  if (window) {
    const block = { window, coordsetLength: points.length };
    return { cells, dimensions, block, points: dims.blame(() => windowArray(points, window)) };
  }
  if (cells.pointCount !== points.length) {
    const longest = LOGICAL_AXES[dimensions.indexOf(Math.max(...dimensions))];
    throw (cells.pointCount > points.length ? dims.child(longest) : dims).error(
      `${dimensions.map((count) => count - 1).join(' × ')} cells have ${cells.pointCount} points, but the coordset has ${points.length}.`,
    );
  }
  return { cells, points, dimensions };
}

export function readTopology(node: TreeCursor, coordset: Coordset): Topology {
  const { points, dimensions } = coordset;
  const pointCount = points.length;
  const typeNode = node.child('type');
  const type = typeNode.choice(TOPOLOGY_TYPES);
  switch (type) {
    case 'points': {
      const connectivity = indexArray(pointCount);
      return { points, cells: singleShapeCells({ shape: Shape.vertex, connectivity, pointCount }) };
    }
    case 'uniform':
    case 'rectilinear':
      if (!dimensions) throw typeNode.error(`A ${type} topology cannot have an explicit coordset.`);
      return { points, dimensions, cells: structuredCells(dimensions) };
    case 'structured':
      return readStructured(node, coordset);
    case 'unstructured':
      return { points, cells: readElements(node, points) };
  }
}

/** The dimension of a topology's cells. No array is read, and a faulty topology is no error. */
export function dimensionOfTopology(node: TreeCursor, coordset: TreeCursor | undefined): number {
  const axesIn = (dims: TreeCursor): number => LOGICAL_AXES.filter((axis) => dims.has(axis)).length;
  const type = node.child('type').tree;
  switch (typeof type === 'string' ? type.toLowerCase() : undefined) {
    case 'unstructured':
      return dimensionOfElements(node.child('elements'));
    case 'structured':
      return axesIn(node.at('elements/dims'));
    case 'uniform':
    case 'rectilinear':
      return coordset ? axesIn(coordset.child('dims')) || coordset.child('values').names.length : 0;
    default:
      return 0;
  }
}
