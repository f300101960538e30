// Reduce, then scan: total each tile, scan those totals, and scan each tile on from its own.
import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { Scalar, ScalarType } from '@meshwright/types';
import type { RunControl } from '@meshwright/worklet';
import { machineTypeOf, type TunedOperator } from '@meshwright/worklet/internal';
import { dispatch } from '../gpu/dispatch.js';
import type { Gpu } from '../gpu/gpu.js';
import type { Shader } from '../gpu/pipelines.js';
import type { Bindings } from '../wgsl/bindings.js';
import { loadElement, storeElement } from '../wgsl/storage.js';
import { coerce, printLiteral, wgslType } from '../wgsl/types.js';
import { entryPoint, LANES, memoryOf } from './tiles.js';

const PER_LANE = 8;
const TILE = LANES * PER_LANE;

/** How numbers are combined, and the `type` that totals are kept in. */
export interface Totalling {
  readonly operator: TunedOperator;
  readonly identity: Scalar;
  readonly type: ScalarType;
}

const combinations: Readonly<Record<TunedOperator, string>> = {
  sum: 'a + b',
  min: 'select(a, b, b < a)',
  max: 'select(a, b, b > a)',
  'saturating-sum': 'a + min(b, 0x7fffffff - a)',
};

/** The start of both shaders: each lane totals its own values, and leaves that in `totals`. */
function totalLanes(
  bindings: Bindings,
  from: ScalarType,
  { operator, identity, type }: Totalling,
): string {
  const machine = machineTypeOf(type);
  const T = wgslType[machine];
  const value = coerce(loadElement(bindings.words(0), from, 'at'), machineTypeOf(from), machine);
  return `var<workgroup> totals: array<${T}, ${LANES}>;
fn combine(a: ${T}, b: ${T}) -> ${T} { return ${type.isBigInt ? 'add64(a, b)' : combinations[operator]}; }
fn valueAt(at: u32) -> ${T} { return ${value}; }
${entryPoint(bindings)}
  let first = tile * ${TILE}u + lane * ${PER_LANE}u;
  let end = min(first + ${PER_LANE}u, ${bindings.uniform(0)});
  var total = ${printLiteral(identity, machine)};
  for (var at = first; at < end; at++) { total = combine(total, valueAt(at)); }
  totals[lane] = total;
  workgroupBarrier();`;
}

const sources = {
  totalTiles: (
    bindings: Bindings,
    from: ScalarType,
    totalling: Totalling,
  ): string => `${totalLanes(bindings, from, totalling)}
  for (var half = ${LANES / 2}u; half > 0u; half >>= 1u) {
    if (lane < half) { totals[lane] = combine(totals[lane], totals[lane + half]); }
    workgroupBarrier();
  }
  if (lane == 0u) { ${storeElement(bindings.words(1), totalling.type, 'tile', 'totals[0]')} }
}`,

  // The lanes' totals are scanned by doubling (Hillis and Steele 1986).
  scanTiles: (
    bindings: Bindings,
    from: ScalarType,
    totalling: Totalling,
  ): string => `${totalLanes(bindings, from, totalling)}
  for (var reach = 1u; reach < ${LANES}u; reach <<= 1u) {
    if (lane >= reach) { total = combine(totals[lane - reach], total); }
    workgroupBarrier();
    totals[lane] = total;
    workgroupBarrier();
  }
  var running = ${loadElement(bindings.words(2), totalling.type, 'tile')};
  if (first == 0u) { ${storeElement(bindings.words(1), totalling.type, 'first', 'running')} }
  if (lane > 0u) { running = combine(running, totals[lane - 1u]); }
  for (var at = first; at < end; at++) {
    running = combine(running, valueAt(at));
    ${storeElement(bindings.words(1), totalling.type, 'at + 1u', 'running')}
  }
}`,
};

const shaders = new Map<string, Shader>();

function shaderFor(name: keyof typeof sources, from: ScalarType, totalling: Totalling): Shader {
  const key = [name, from.name, totalling.operator, totalling.identity, totalling.type.name].join();
  if (!shaders.has(key))
    shaders.set(key, { name, source: (bindings) => sources[name](bindings, from, totalling) });
  return shaders.get(key)!;
}

const tileCount = ({ length }: ArrayHandle): number => Math.max(1, Math.ceil(length / TILE));

async function totalTiles(
  gpu: Gpu,
  values: ArrayHandle,
  totalling: Totalling,
  control: RunControl,
): Promise<ArrayHandle> {
  const totals = allocateArray(totalling.type, tileCount(values));
  const buffers = [
    [memoryOf(values), 'read'],
    [memoryOf(totals), 'write'],
  ] as const;
  const shader = shaderFor('totalTiles', values.type.scalar, totalling);
  await dispatch(gpu, { shader, buffers, words: [values.length], groups: totals.length }, control);
  return totals;
}

/** The total of plainly stored scalars. */
export async function reduceTiles(
  gpu: Gpu,
  values: ArrayHandle,
  totalling: Totalling,
  control: RunControl,
): Promise<Scalar> {
  const totals = await totalTiles(gpu, values, totalling, control);
  return totals.length > 1
    ? reduceTiles(gpu, totals, totalling, control)
    : ((await totals.fetch(0))[0] as Scalar);
}

/** The extended scan of plainly stored scalars, from the one value in `initial`. */
export async function scanTiles(
  gpu: Gpu,
  values: ArrayHandle,
  totalling: Totalling,
  initial: ArrayHandle,
  control: RunControl,
): Promise<ArrayHandle> {
  const groups = tileCount(values);
  const carries =
    groups > 1
      ? await scanTiles(
          gpu,
          await totalTiles(gpu, values, totalling, control),
          totalling,
          initial,
          control,
        )
      : initial;
  const totals = allocateArray(totalling.type, values.length + 1);
  const buffers = [
    [memoryOf(values), 'read'],
    [memoryOf(totals), 'write'],
    [memoryOf(carries), 'read'],
  ] as const;
  await dispatch(
    gpu,
    {
      shader: shaderFor('scanTiles', values.type.scalar, totalling),
      buffers,
      words: [values.length],
      groups,
    },
    control,
  );
  return totals;
}
