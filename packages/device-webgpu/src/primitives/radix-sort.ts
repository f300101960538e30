// A stable sort, lowest digit first. Each pass counts every tile's digits, scans the counts digit by
// digit, and moves each pair to the start of its tile's share plus its rank there.
import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import { Id, Id2 } from '@meshwright/types';
import type { RunControl } from '@meshwright/worklet';
import { dispatch } from '../gpu/dispatch.js';
import type { Gpu } from '../gpu/gpu.js';
import type { Shader } from '../gpu/pipelines.js';
import type { Bindings } from '../wgsl/bindings.js';
import { scanTiles } from './scan.js';
import { entryPoint, LANES, memoryOf } from './tiles.js';

const BITS = 6;
const DIGITS = 2 ** BITS;
const WORDS = LANES / 32;

/** The start of both shaders: for each digit, a bit in `holders` for each lane that has it. */
const markDigits = (
  bindings: Bindings,
): string => `var<workgroup> holders: array<atomic<u32>, ${DIGITS * WORDS}>;
fn holdersBefore(digit: u32, lane: u32) -> u32 {
  var count = 0u;
  for (var word = 0u; 32u * word < lane; word++) {
    count += countOneBits(extractBits(atomicLoad(&holders[digit * ${WORDS}u + word]), 0u, min(32u, lane - 32u * word)));
  }
  return count;
}
${entryPoint(bindings)}
  let at = tile * ${LANES}u + lane;
  let present = at < ${bindings.uniform(0)};
  let tiles = ${bindings.uniform(1)};
  let digit = (b0[2u * at] >> ${bindings.uniform(2)}) % ${DIGITS}u;
  if (present) { atomicOr(&holders[digit * ${WORDS}u + lane / 32u], 1u << (lane % 32u)); }
  workgroupBarrier();`;

const countDigits: Shader = {
  name: 'countDigits',
  source: (bindings) => `${markDigits(bindings)}
  if (lane < ${DIGITS}u) { b1[lane * tiles + tile] = holdersBefore(lane, ${LANES}u); }
}`,
};

const movePairs: Shader = {
  name: 'movePairs',
  source: (bindings) => `${markDigits(bindings)}
  if (present) {
    let place = b1[digit * tiles + tile] + holdersBefore(digit, lane);
    b2[2u * place] = b0[2u * at];
    b2[2u * place + 1u] = b0[2u * at + 1u];
  }
}`,
};

/** Plainly stored pairs, in order of the lowest `bits` of their first numbers. */
export async function sortPairs(
  gpu: Gpu,
  pairs: ArrayHandle,
  bits: number,
  control: RunControl,
): Promise<ArrayHandle> {
  const groups = Math.ceil(pairs.length / LANES);
  const [counts, zero] = [allocateArray(Id, DIGITS * groups), allocateArray(Id, 1)];
  const spares = [allocateArray(Id2, pairs.length), allocateArray(Id2, pairs.length)];
  for (let pass = 0; pass * BITS < bits && groups > 0; pass++) {
    const [from, to, words] = [
      [memoryOf(pairs), 'read'] as const,
      spares[pass % 2],
      [pairs.length, groups, pass * BITS],
    ];
    await dispatch(
      gpu,
      { shader: countDigits, buffers: [from, [memoryOf(counts), 'write']], words, groups },
      control,
    );
    const starts = await scanTiles(
      gpu,
      counts,
      { operator: 'sum', identity: 0, type: Id },
      zero,
      control,
    );
    await dispatch(
      gpu,
      {
        shader: movePairs,
        buffers: [from, [memoryOf(starts), 'read'], [memoryOf(to), 'write']],
        words,
        groups,
      },
      control,
    );
    pairs = to;
  }
  return pairs;
}
