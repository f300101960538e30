import { needSoftwareGpu } from '@meshwright/testing';
import { registerDevice, resolveDevice } from '@meshwright/worklet';
import { beforeEach } from 'vitest';
import { webgpuDevice } from '../src/node.js';

/** Makes the device `webgpu` run on SwiftShader for a test file, or skips the file's tests. */
export function useSoftwareGpu() {
  registerDevice('webgpu', webgpuDevice);
  beforeEach((context) => void Object.assign(process.env, needSoftwareGpu(context)));
  return () => resolveDevice('webgpu');
}
