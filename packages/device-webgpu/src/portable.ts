export { autoDevice } from './automatic.js';
export type { GpuArray, WebGpuDevice, WebGpuOptions } from './device.js';
export type { AdapterSummary } from './gpu/adapter.js';
