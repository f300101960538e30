import type { DataSet } from '@meshwright/dataset';
import { DataError } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import { TreeCursor } from '../../tree/cursor.js';
import type { Tree } from '../../tree/tree.js';
import { MeshDomain } from './domain.js';

/** What to take from a domain. */
export interface TreeToDataSetOptions {
  /** Default: the first topology of the highest dimension. */
  readonly topology?: string;
  /** Take only the fields with these names. */
  readonly fields?: readonly string[];
  /** Add each material's fraction, values and species as cell fields. Default: only those named. */
  readonly materials?: boolean;
}

/**
 * One topology of a Blueprint domain as a data set, checked. It shares the tree's arrays, except
 * that ids become `int32` and whole-numbered coordinates `float64`.
 *
 * @example
 * const grid = treeToDataSet(treeFrom({
 *   coordsets: { coords: { type: 'uniform', dims: { i: 3, j: 3 } } },
 *   topologies: { mesh: { type: 'uniform', coordset: 'coords' } },
 * }));
 */
export function treeToDataSet(tree: Tree, options: TreeToDataSetOptions = {}): DataSet {
  const top = new TreeCursor(tree).object();
  top.child('coordsets').object();
  const domain = new MeshDomain(top);
  const { topologies } = domain;
  if (topologies.length === 0) throw top.child('topologies').expected('a topology');

  const check = (what: string, name: string, known: string[]): void => {
    if (known.includes(name)) return;
    throw new DataError(
      `There is no ${what} ${JSON.stringify(name)}. ${suggestNames(name, known)}`,
    );
  };
  const topology =
    options.topology ??
    topologies.reduce((a, b) => (domain.dimensionOf(b) > domain.dimensionOf(a) ? b : a));
  check('topology', topology, topologies);
  const data = domain.toDataSet(topology, options);
  const known = [...domain.fieldsOf(topology), ...data.fields.map(({ name }) => name)];
  for (const name of options.fields ?? []) check('field', name, known);
  return data;
}
