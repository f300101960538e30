// What the workgroup algorithms share. Each workgroup takes one tile, and none waits for another:
// totals pass between tiles through further dispatches.
import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import { type Memory, memoriesOf } from '@meshwright/arrays/internal';
import type { ValueType } from '@meshwright/types';
import {
  AnyValue,
  exact,
  fieldIn,
  invoke,
  like,
  mapField,
  type RunOptions,
} from '@meshwright/worklet';
import type { Bindings } from '../wgsl/bindings.js';

/** The invocations in a workgroup: WebGPU's default limit. */
export const LANES = 256;

/** The head of an entry point, which defines `lane` and `tile`. */
export function entryPoint(bindings: Bindings): string {
  return `@compute @workgroup_size(${LANES})
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let tile = ${bindings.firstGroup} + group.x;`;
}

export const memoryOf = (array: ArrayHandle): Memory => memoriesOf(array)[0];

const copyValues = mapField({
  name: 'copyValues',
  args: { value: fieldIn(exact(AnyValue)) },
  returns: like('value'),
  body: ({ value }) => value,
});

/** `array` as interleaved values of `type` from the start of a memory: itself, or a copy made on the device. */
export async function plain(
  array: ArrayHandle,
  type: ValueType,
  options: RunOptions,
): Promise<ArrayHandle> {
  const { storage } = array;
  const isPlain =
    array.type.name === type.name &&
    storage.kind === 'stored' &&
    storage.strands.every(
      ({ memory, offset, stride }, c) =>
        memory === storage.strands[0].memory && offset === c && stride === type.width,
    );
  return isPlain
    ? array
    : invoke(copyValues, { value: array }, { ...options, into: allocateArray(type, array.length) });
}
