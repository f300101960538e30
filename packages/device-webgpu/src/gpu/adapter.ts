import { DeviceError } from '@meshwright/types';

/** Finds the platform's WebGPU, or throws a `DeviceError` that says how to get it. */
export type FindWebGpu = () => Promise<GPU>;

/** A new device on the best adapter, with buffers as large as the adapter allows. */
export async function requestDevice(find: FindWebGpu): Promise<GPUDevice> {
  const adapter = await (await find()).requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter)
    throw new DeviceError('WebGPU found no adapter: there is no GPU here, or no driver for it.');
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  return adapter
    .requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } })
    .catch((cause: Error) => {
      throw new DeviceError(`The WebGPU adapter gave no device: ${cause.message}`, { cause });
    });
}

/** The adapter behind a device. */
export interface AdapterSummary {
  readonly name: string;
  /** Whether it is a program on the CPU, such as SwiftShader, which proves results but not speed. */
  readonly isSoftware: boolean;
}

export function summarizeAdapter({ adapterInfo: info }: GPUDevice): AdapterSummary {
  const name =
    [info.vendor, info.architecture, info.description].filter(Boolean).join(' ') ||
    'an unnamed adapter';
  return {
    name,
    isSoftware: info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic render/i.test(name),
  };
}
