import { Shape, toExplicitCells } from '@meshwright/cells';
import type { TreeCursor } from '../../tree/cursor.js';
import type { MeshDomain } from '../reading/domain.js';
import { readShapeName } from '../reading/element-lists.js';
import { isOlderMixedForm } from '../reading/older-mixed-forms.js';
import { readIds, RELATION_KEYS } from '../reading/relation.js';
import { COORDSET_TYPES, LOGICAL_AXES, TOPOLOGY_TYPES } from '../vocabulary.js';
import type { Problems } from './problems.js';

/** Checks one entry. Its keys are checked one by one first, since reading stops at the first fault. */
export type EntryCheck = (
  domain: MeshDomain,
  name: string,
  node: TreeCursor,
  problems: Problems,
) => void;

function checkDims(dims: TreeCursor, problems: Problems): void {
  for (const axis of LOGICAL_AXES) {
    problems.check(
      dims,
      () => (axis === 'i' || dims.has(axis)) && dims.object().child(axis).count(),
    );
  }
}

function checkCoordinates(node: TreeCursor, isAxis: boolean): void {
  const values = node.numbers();
  const odd = values.findIndex((value) => !Number.isFinite(Number(value)));
  if (odd >= 0) return node.warn(`Entry ${odd} is ${values[odd]}.`);
  if (!isAxis) return;
  const rises = values[values.length - 1] > values[0];
  const turn = values.findIndex(
    (value, at) => at > 0 && !(rises ? value > values[at - 1] : value < values[at - 1]),
  );
  if (turn >= 0) node.warn(`An axis should only rise or only fall, but entry ${turn} does not.`);
}

export const checkCoordset: EntryCheck = (domain, name, node, problems) => {
  const type = node.child('type').choice(COORDSET_TYPES);
  if (type === 'uniform') checkDims(node.child('dims'), problems);
  for (const key of type === 'uniform' ? ['origin', 'spacing'] : []) {
    for (const [, step] of node.child(key).children) {
      problems.check(step, () => {
        const value = step.number();
        if (!Number.isFinite(value)) throw step.expected('a finite number');
        if (key === 'spacing' && value === 0) step.warn('The spacing is 0.');
      });
    }
  }
  for (const [, axis] of type === 'uniform' ? [] : node.child('values').children) {
    problems.check(axis, () => checkCoordinates(axis, type === 'rectilinear'));
  }
  domain.coordset(name);
};

function checkElementKeys(elements: TreeCursor, problems: Problems): void {
  if (isOlderMixedForm(elements)) return;
  const shape = problems.check(elements, () => readShapeName(elements));
  const required = shape === 'mixed' ? ['connectivity', 'shapes'] : ['connectivity'];
  if (!elements.optional) return;
  for (const key of [...required, ...RELATION_KEYS.filter((each) => elements.has(each))]) {
    problems.check(elements, () => readIds(elements.child(key)));
  }
}

/** Warns of polygons and polyhedra that enclose nothing. */
function checkEnclosing(domain: MeshDomain, name: string, elements: TreeCursor): void {
  const { cells } = domain.topology(name);
  if (
    cells.kind !== 'explicit' &&
    !(cells.kind === 'single-shape' && cells.shape === Shape.polygon)
  )
    return;
  const { shapes, offsets, faces } = toExplicitCells(cells);
  const [points, sides] = [offsets.toTypedArray(), faces?.cellOffsets.toTypedArray()];
  const thin = shapes.toTypedArray().findIndex((shape, cell) => {
    if (shape === Shape.polyhedron) return sides![cell + 1] - sides![cell] < 4;
    return shape === Shape.polygon && points[cell + 1] - points[cell] < 3;
  });
  if (thin >= 0)
    elements.child('sizes').warn(`Element ${thin} has too few sides to enclose anything.`);
}

export const checkTopology: EntryCheck = (domain, name, node, problems) => {
  const type = problems.check(node, () => node.child('type').choice(TOPOLOGY_TYPES));
  const coordset = problems.check(node, () => domain.coordsetOf(name));
  const elements = node.child('elements');
  if (type === 'structured') checkDims(elements.child('dims'), problems);
  if (type === 'unstructured') checkElementKeys(elements, problems);
  if (type === 'unstructured' && node.has('subelements'))
    checkElementKeys(node.child('subelements'), problems);
  for (const [key, section] of [
    ['grid_function', 'fields'],
    ['boundary_topology', 'topologies'],
  ] as const) {
    const link = node.child(key).optional;
    const target = link && problems.check(link, () => link.string());
    if (target !== undefined && !domain.names(section).includes(target)) {
      link!.warn(`${JSON.stringify(target)} is not among the ${section}.`);
    }
  }
  checkEnclosing(domain, name, elements);
  if (type === 'uniform' && domain.entry('coordsets', coordset!).has('values')) {
    node.child('type').warn('A uniform topology should have a uniform coordset.');
  }
};
