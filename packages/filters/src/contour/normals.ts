import { type DataSet, type Field, pointField } from '@meshwright/dataset';
import type { EdgePoints, FilterContext } from '@meshwright/engine';
import { holdsMarks } from '@meshwright/engine/internal';
import { Float64, Id2, Vec3f, Vec3f64, vecMath } from '@meshwright/types';
import { AnyScalar, fieldIn, mapField, wholeIn } from '@meshwright/worklet';
import { gradient } from '../fields/gradient/gradient.js';
import type { PlainMesh } from '../geometry/cones/plain-solids.js';

/** For each point of a contour: the direction in which the field falls fastest. */
const downhill = mapField({
  name: 'contourNormals',
  args: {
    edge: fieldIn(Id2),
    weight: fieldIn(Float64),
    gradients: wholeIn(Vec3f64),
    values: wholeIn(AnyScalar),
    points: wholeIn(Vec3f64),
  },
  returns: Vec3f,
  uses: { vecMath },
  body: ({ edge: [a, b], weight, gradients, values, points }, { vecMath }) => {
    const slope = vecMath.lerp(gradients.get(a), gradients.get(b), weight);
    const steepness = vecMath.sum(vecMath.abs(slope));
    if (steepness > 0 && Number.isFinite(steepness))
      return vecMath.normalize(vecMath.scale(slope, -1 / steepness));
    // Differences can cancel, or meet a NaN. The edge itself still says which way is down.
    const along = vecMath.normalize(vecMath.subtract(points.get(b), points.get(a)));
    return vecMath.scale(along, values.get(a) > values.get(b) ? 1 : -1);
  },
});

/**
 * Unit normals for the contour of `field`, from its gradient in `data`. They point to the lower values.
 * The edges are those of the plain mesh that was made of `data`.
 */
export async function contourNormals(
  data: DataSet,
  { data: { points }, carry }: PlainMesh,
  { values }: Field,
  { edges: edge, weights: weight }: EdgePoints,
  { invoke, device, signal, scope }: FilterContext,
): Promise<Field> {
  const bare = data.with({
    fields: [pointField('f', values), ...data.fields.filter(holdsMarks)],
    metadata: {},
  });
  const sloped = await gradient(bare, { field: 'f', output: 'slope', device, signal, scope });
  const gradients = await carry(sloped.requireField('slope').values);
  const normals = await invoke(downhill, {
    edge,
    weight,
    gradients,
    values: await carry(values),
    points,
  });
  return pointField('normals', normals, { role: 'normals' });
}
