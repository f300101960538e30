import type { Memory } from '@meshwright/arrays/internal';
import type { RunControl } from '@meshwright/worklet';
import { type Access, type Layout, uniformWordCount } from '../wgsl/bindings.js';
import { Usage } from './flags.js';
import { copyOn, makeResident, storedType } from './gpu-copy.js';
import type { Gpu } from './gpu.js';
import { pipelineFor, type Shader } from './pipelines.js';

/** One run of a shader. */
export interface Dispatch {
  readonly shader: Shader;
  readonly buffers: readonly (readonly [Memory, Access])[];
  /** The shader's own uniform words. */
  readonly words: readonly number[];
  readonly groups: number;
}

/** A stage has few storage bindings, so where there are more buffers the smallest share one. */
function choosePacked({ device }: Gpu, memories: readonly Memory[]): number[] {
  const excess = memories.length - device.limits.maxStorageBuffersPerShaderStage;
  if (excess <= 0) return [];
  const sizes = memories.map(({ length, type }) => length * storedType(type).bytes);
  return [...sizes.keys()]
    .sort((a, b) => sizes[a] - sizes[b])
    .slice(0, excess + 1)
    .sort((a, b) => a - b);
}

/** Submits the workgroups from `first` up to `end`. */
function submit(
  gpu: Gpu,
  pipeline: GPUComputePipeline,
  { buffers, words }: Dispatch,
  layout: Layout,
  first: number,
  end: number,
): void {
  const { device } = gpu;
  const own = buffers.map(([memory]) => copyOn(gpu, memory)!.buffer);
  const encoder = device.createCommandEncoder();

  let packSize = 0;
  const packed = layout.packed.map((n) => ({
    buffer: own[n],
    written: layout.accesses[n] !== 'read',
    at: (packSize += own[n].size) - own[n].size,
  }));
  const pack =
    packed.length > 0
      ? [gpu.createBuffer(packSize, Usage.STORAGE | Usage.COPY_SRC | Usage.COPY_DST)]
      : [];
  for (const { buffer, at } of packed)
    encoder.copyBufferToBuffer(buffer, 0, pack[0], at, buffer.size);

  const uniforms = gpu.createBuffer(4 * uniformWordCount(layout), Usage.UNIFORM, true);
  new Uint32Array(uniforms.getMappedRange()).set([
    first,
    ...packed.map(({ at }) => at / 4),
    ...words,
  ]);
  uniforms.unmap();

  const bound = [uniforms, ...own.filter((_, n) => !layout.packed.includes(n)), ...pack];
  const entries = bound.map((buffer, binding) => ({ binding, resource: { buffer } }));
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(end - first);
  pass.end();

  for (const { buffer, at, written } of packed)
    if (written) encoder.copyBufferToBuffer(pack[0], at, buffer, 0, buffer.size);
  device.queue.submit([encoder.finish()]);
  for (const buffer of [uniforms, ...pack]) buffer.destroy();
}

/** Runs a shader, in as many dispatches as the device's limit on workgroups calls for. */
export async function dispatch(
  gpu: Gpu,
  work: Dispatch,
  { signal, onProgress }: RunControl,
): Promise<void> {
  const memories = work.buffers.map(([memory]) => memory);
  const layout: Layout = {
    accesses: work.buffers.map(([, access]) => access),
    packed: choosePacked(gpu, memories),
    wordCount: work.words.length,
  };
  const pipeline = await pipelineFor(gpu, work.shader, layout);

  const most = gpu.device.limits.maxComputeWorkgroupsPerDimension;
  for (let first = 0; first < work.groups; first += most) {
    if (first > 0) {
      await gpu.device.queue.onSubmittedWorkDone();
      onProgress?.(first / work.groups);
    }
    signal?.throwIfAborted();
    while (!memories.every((memory) => copyOn(gpu, memory))) await makeResident(gpu, memories);
    await gpu.checked(() =>
      submit(gpu, pipeline, work, layout, first, Math.min(work.groups, first + most)),
    );
    for (const [memory, access] of work.buffers) if (access !== 'read') memory.changedOnDevice();
  }
}
