import { allocateArray } from '@meshwright/arrays';
import { memoriesOf } from '@meshwright/arrays/internal';
import { type Scalar, type ScalarType, UInt32 } from '@meshwright/types';
import type { RunControl } from '@meshwright/worklet';
import {
  type BufferUse,
  compile,
  type Kernel,
  type Launch,
  raisedError,
} from '@meshwright/worklet/internal';
import { type Dispatch, dispatch } from './gpu/dispatch.js';
import type { Gpu } from './gpu/gpu.js';
import type { Shader } from './gpu/pipelines.js';
import type { Access } from './wgsl/bindings.js';
import { emitWgsl, INVOCATIONS_PER_GROUP } from './wgsl/emit.js';

const shaders = new WeakMap<Kernel, Shader>();

function shaderOf(kernel: Kernel): Shader {
  if (!shaders.has(kernel))
    shaders.set(kernel, { name: kernel.name, source: (bindings) => emitWgsl(kernel, bindings) });
  return shaders.get(kernel)!;
}

/** The uniform words that hold `value`. */
function wordsOf(value: Scalar, type: ScalarType): number[] {
  const stored = type.isBigInt
    ? BigUint64Array.of(BigInt(value))
    : type.isFloat
      ? Float32Array.of(Number(value))
      : Uint32Array.of(Number(value));
  return [...new Uint32Array(stored.buffer)];
}

function accessOf({ written, atomic, type }: BufferUse): Access {
  return !written ? 'read' : atomic || type.bytes < 4 ? 'atomic' : 'write';
}

/** Compiles a launch to WGSL and submits it. It waits for the GPU only if the body can raise an error. */
export async function runLaunch(gpu: Gpu, launch: Launch, control: RunControl): Promise<void> {
  const { kernel, memories, uniforms } = compile(launch);
  const raised = kernel.messages.length > 0 ? allocateArray(UInt32, 3) : undefined;
  const work: Dispatch = {
    shader: shaderOf(kernel),
    buffers: [
      ...kernel.buffers.map((buffer) => [memories[buffer.slot], accessOf(buffer)] as const),
      ...(raised ? [[memoriesOf(raised)[0], 'atomic'] as const] : []),
    ],
    words: [launch.count, ...kernel.uniforms.flatMap(({ type }, n) => wordsOf(uniforms[n], type!))],
    groups: Math.ceil(launch.count / INVOCATIONS_PER_GROUP),
  };
  await dispatch(gpu, work, control);
  if (!raised) return;
  const [count, message, index] = await raised.fetch(0, 1, 2);
  raised.release();
  if (count > 0) throw raisedError(kernel, kernel.messages[message], index);
}
