import {
  type ArrayHandle,
  componentArray,
  compositeArray,
  constantArray,
} from '@meshwright/arrays';
import type { Field } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';
import { DataError, Float64, Id, type Vec3, Vec3f64 } from '@meshwright/types';
import { AnyVec, constant, fieldIn, floatLike, literal, mapField } from '@meshwright/worklet';
import { cellMeans } from '../fields/cell-means.js';
import { movePoints } from './move-points.js';

const AXES = { cylindrical: ['r', 'theta', 'z'], spherical: ['r', 'theta', 'phi'] };

/** A vector with components along the unit vectors of the three axes at a place, in x, y and z. */
function fromLocalAxes(
  [, theta, third]: Vec3,
  v: readonly number[],
  isSpherical: number,
  unit: number,
): Vec3 {
  const [cos, sin] = [Math.cos(unit * theta), Math.sin(unit * theta)];
  if (!isSpherical) return [v[0] * cos - v[1] * sin, v[0] * sin + v[1] * cos, v[2]];
  const [cosPhi, sinPhi] = [Math.cos(unit * third), Math.sin(unit * third)];
  const outward = v[0] * sin + v[1] * cos;
  return [
    outward * cosPhi - v[2] * sinPhi,
    outward * sinPhi + v[2] * cosPhi,
    v[0] * cos - v[1] * sin,
  ];
}

const convert = mapField({
  name: 'toCartesian',
  args: {
    place: fieldIn(Vec3f64),
    vector: fieldIn(AnyVec),
    isSpherical: literal(Id),
    unit: constant(Float64),
  },
  returns: floatLike('vector'),
  uses: { fromLocalAxes },
  body: ({ place, vector, isSpherical, unit }, { fromLocalAxes }) =>
    fromLocalAxes(place, vector, isSpherical, unit),
});

/** The components that `wanted` names, in that order. One that is not among `names` is 0. */
function pick(
  values: ArrayHandle,
  names: readonly string[],
  wanted: readonly string[],
): ArrayHandle {
  const { scalar } = values.type;
  const zeros = constantArray(scalar, scalar.zero, values.length);
  return compositeArray(
    wanted.map((name) =>
      names.includes(name) ? componentArray(values, names.indexOf(name)) : zeros,
    ),
  );
}

/**
 * Turns cylindrical or spherical coordinates into x, y and z. In a sphere, `theta` is measured from
 * the z axis and `phi` about it. A field whose components are named after the axes is converted too.
 *
 * @example
 * const star = await toCartesian(shells, { system: 'spherical', degrees: true });
 */
export const toCartesian = defineFilter({
  name: 'toCartesian',
  group: 'Geometry',
  description: 'Turns cylindrical or spherical coordinates into x, y and z.',
  options: {
    system: {
      type: 'text',
      choices: ['cylindrical', 'spherical'],
      optional: true,
      description:
        'Read the points as (r, theta, z) or (r, theta, phi). Default: as the mesh says.',
    },
    degrees: {
      type: 'boolean',
      default: false,
      description: 'Angles are in degrees, not radians.',
    },
  },
  async execute(data, { system, degrees }, context) {
    const kind = system ?? data.coordinateSystem.kind;
    if (kind === 'cartesian') {
      context.warn(
        'the points are Cartesian already. If they are not, say what they are with "system".',
      );
      return data;
    }
    const standard = AXES[kind];
    const axes = kind === data.coordinateSystem.kind ? data.coordinateSystem.axes : standard;
    const stray = axes.find((name) => !standard.includes(name));
    if (stray !== undefined)
      throw new DataError(
        `The axes of ${kind} points are ${standard.join(', ')}, but one is ${JSON.stringify(stray)}.`,
      );

    const angles = { isSpherical: Number(kind === 'spherical'), unit: degrees ? Math.PI / 180 : 1 };
    const places = pick(data.points, axes, standard);
    const fields: Field[] = [];
    for (const field of data.fields) {
      const { componentNames: names = [], association, values } = field;
      const isVector = names.length > 1 && names.every((name) => standard.includes(name));
      if (!isVector || (association !== 'point' && association !== 'cell')) {
        fields.push(field);
        continue;
      }
      const place = association === 'point' ? places : await cellMeans(data.cells, places, context);
      const vectors = await context.invoke(convert, {
        ...angles,
        place,
        vector: pick(values, names, standard),
      });
      fields.push({ ...field, values: vectors, componentNames: ['x', 'y', 'z'] });
    }
    // A position is r along its own radial axis, and in a cylinder z along the third.
    const vector = pick(data.points, axes, ['r', '', 'z']);
    const points = await context.invoke(convert, { ...angles, place: places, vector });
    return movePoints(data, points, 3, context).with({
      fields,
      coordinateSystem: { kind: 'cartesian', axes: ['x', 'y', 'z'] },
    });
  },
});
