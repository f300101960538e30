import { DeviceError } from '@meshwright/types';
import { bindingAccesses, type Bindings, bindingsFor, type Layout } from '../wgsl/bindings.js';
import { withLibrary } from '../wgsl/library.js';
import { COMPUTE_STAGE } from './flags.js';
import type { Gpu } from './gpu.js';

/** A compute shader, for any layout of its buffers. Pipelines are cached by this object. */
export interface Shader {
  readonly name: string;
  source(bindings: Bindings): string;
}

const caches = new WeakMap<Gpu, WeakMap<Shader, Map<string, Promise<GPUComputePipeline>>>>();

async function build(gpu: Gpu, shader: Shader, layout: Layout): Promise<GPUComputePipeline> {
  const { device } = gpu;
  const bindings = bindingsFor(layout);
  const code = withLibrary(`${bindings.declarations}\n${shader.source(bindings)}`);
  // Spelled out, since a derived layout would lack the bindings that a shader does not use.
  const types = bindingAccesses(layout).map((access): GPUBufferBindingType =>
    access === 'read' ? 'read-only-storage' : 'storage',
  );
  const entries = (['uniform', ...types] as const).map((type, binding) => ({
    binding,
    visibility: COMPUTE_STAGE,
    buffer: { type },
  }));
  const descriptor = await gpu.checked(() => ({
    label: shader.name,
    layout: device.createPipelineLayout({
      bindGroupLayouts: [device.createBindGroupLayout({ entries })],
    }),
    compute: {
      module: device.createShaderModule({ label: shader.name, code }),
      entryPoint: 'main',
    },
  }));
  return device.createComputePipelineAsync(descriptor).catch((cause: Error) => {
    throw new DeviceError(`The GPU cannot compile "${shader.name}": ${cause.message}`, { cause });
  });
}

/** The pipeline for a shader and a layout, compiled once for each GPU. */
export function pipelineFor(gpu: Gpu, shader: Shader, layout: Layout): Promise<GPUComputePipeline> {
  const ofGpu = caches.get(gpu) ?? caches.set(gpu, new WeakMap()).get(gpu)!;
  const ofShader = ofGpu.get(shader) ?? ofGpu.set(shader, new Map()).get(shader)!;
  const key = layout.packed.join();
  return ofShader.get(key) ?? ofShader.set(key, build(gpu, shader, layout)).get(key)!;
}
