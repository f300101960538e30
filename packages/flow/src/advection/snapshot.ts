import {
  type ArrayHandle,
  componentArray,
  compositeArray,
  constantArray,
} from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { locatable } from '@meshwright/filters/internal';
import { cellLocator } from '@meshwright/locators';
import { type SearchBox, searchBox } from '@meshwright/locators/internal';
import type { WorkletObject } from '@meshwright/worklet';
import { type Evaluator, steadyEvaluator } from './evaluators.js';
import type { FlowPartition } from './rounds.js';

/** A flow at one time. */
export interface Snapshot {
  /** Those of all ranks. */
  readonly partitions: readonly FlowPartition[];
  /** This rank's meshes, which are searched, with the fields that they came with. */
  readonly meshes: readonly DataSet[];
  /** Whether those of any rank have fields. */
  readonly hasFields: boolean;
  /** The coordinates and the time of the first of all. */
  readonly place: Pick<DataSet, 'coordinateSystem' | 'metadata'> | undefined;
  /** The length of the diagonal of the bounds. */
  readonly size: number;
}

/** A partition, and its velocity field, which need not be among its own. */
export interface Source {
  readonly data: DataSet;
  readonly field: Field;
}

/** Three components, of which those along `flat` axes are 0, so that particles stay in the mesh. */
function inSpace(values: ArrayHandle, flat: readonly boolean[]): ArrayHandle {
  const { width, scalar } = values.type;
  if (width === 3 && !flat.includes(true)) return values;
  const axes =
    width === 2 && flat.filter(Boolean).length === 1
      ? [0, 1, 2].filter((axis) => !flat[axis])
      : [0, 1, 2].slice(0, width);
  const zeros = constantArray(scalar, scalar.zero, values.length);
  return compositeArray(
    flat.map((isFlat, axis) =>
      isFlat || !axes.includes(axis) ? zeros : componentArray(values, axes.indexOf(axis)),
    ),
  );
}

export async function snapshotOf(
  sources: readonly Source[],
  context: FilterContext,
): Promise<Snapshot> {
  const parts: { mesh: DataSet; velocity: Field; box: SearchBox }[] = [];
  for (const { data, field } of sources) {
    const mesh = await locatable(data.withField(field), context);
    const velocity = mesh.requireField(field.name, field.association === 'cell' ? 'cell' : 'point');
    const fields = mesh.fields.filter((each) => each !== velocity || data.fields.includes(field));
    parts.push({ mesh: mesh.with({ fields }), velocity, box: await searchBox(mesh, context) });
  }
  const described = parts.map(({ box, mesh: { fields, coordinateSystem, metadata } }, index) => ({
    box,
    index,
    home: context.ranks.rank,
    hasFields: fields.length > 0,
    place: { coordinateSystem, metadata: { time: metadata.time, cycle: metadata.cycle } },
  }));
  const all = (await context.ranks.allGather(described)).flat();
  const extents = [0, 1, 2].map((axis) => {
    const low = all.reduce((least, { box }) => Math.min(least, box.low[axis]), Infinity);
    return all.reduce((most, { box }) => Math.max(most, box.high[axis] - low), 0);
  });
  const size = Math.hypot(...extents);
  const flat = extents.map((extent) => extent <= 1e-12 * size);

  const partitions = all.map(({ box, home, index }) => ({
    box,
    home,
    async evaluator(): Promise<WorkletObject<Evaluator>> {
      const { mesh, velocity } = parts[index];
      return steadyEvaluator({
        locator: await cellLocator(mesh, context),
        values: inSpace(velocity.values, flat),
        isInCells: velocity.association === 'cell' ? 1 : 0,
      });
    },
  }));
  const [meshes, hasFields] = [parts.map(({ mesh }) => mesh), all.some((each) => each.hasFields)];
  return { partitions, meshes, hasFields, place: all.at(0)?.place, size };
}
