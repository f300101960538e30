// What is the same in Node and in browsers.
import { threadsDevice } from '@meshwright/device-threads';
import { autoDevice, type WebGpuDevice, webgpuDevice } from '@meshwright/device-webgpu';
import { registerDevice, resolveDevice, setDefaultDevice } from '@meshwright/worklet';

export * from '@meshwright/arrays';
export * from '@meshwright/blueprint';
export * from '@meshwright/cell-math';
export * from '@meshwright/cells';
export * from '@meshwright/colormaps';
export * from '@meshwright/dataset';
export * from '@meshwright/device-threads';
export * from '@meshwright/device-webgpu';
export * from '@meshwright/filters';
export * from '@meshwright/flow';
export * from '@meshwright/locators';
export * from '@meshwright/log';
export * from '@meshwright/mpi';
export * from '@meshwright/sources';
export { type DataStream, dataStream, isDataStream, type StreamOptions } from '@meshwright/stream';
export * from '@meshwright/tessellation';
export * from '@meshwright/types';
export * from '@meshwright/worklet';
export { builtInFilters, builtInSteps } from './catalogue.js';
export { type FilePipeline, runPipeline, type RunPipelineOptions } from './pipeline.js';

registerDevice('threads', () => threadsDevice());
registerDevice('webgpu', () => webgpuDevice());
registerDevice('auto', async () =>
  autoDevice(
    () => resolveDevice('webgpu') as Promise<WebGpuDevice>,
    await resolveDevice('threads'),
  ),
);
setDefaultDevice('threads');
