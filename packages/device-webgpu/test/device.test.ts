import { allocateArray, arrayFrom, constantArray, indexArray, wrapArray } from '@meshwright/arrays';
import { addLogSink, LogLevel } from '@meshwright/log';
import { DeviceError, Float32, Float64, Id, UInt8, Vec3f } from '@meshwright/types';
import { fieldIn, invoke, mapField, reduce, serialDevice, wholeOut } from '@meshwright/worklet';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectValues, range } from '../../worklet/test/conformance/expect-values.js';
import { createWebGpuDevice } from '../src/device.js';
import { autoDevice, webgpuDevice } from '../src/node.js';
import { useSoftwareGpu } from './gpu.js';

const gpu = useSoftwareGpu();
const double = mapField({
  args: { x: fieldIn(Float32) },
  returns: Float32,
  body: ({ x }) => 2 * x,
});
const floats = (...values) => arrayFrom(Float32, values);

function listen(level = LogLevel.INFO) {
  const messages = [];
  onTestFinished(addLogSink({ level, write: ({ message }) => messages.push(message) }));
  return messages;
}

test('a result stays on the GPU until it is asked for, and other devices ask', async () => {
  const twice = await invoke(double, { x: floats(1, 2) }, { device: 'webgpu' });
  expect(() => twice.get(0)).toThrow('toHost');
  expect(await twice.fetch(1)).toEqual([4]);
  const fourTimes = await invoke(double, { x: twice }, { device: 'serial' });
  await invoke(double, { x: fourTimes }, { device: 'serial', into: twice });
  await expectValues(invoke(double, { x: twice }, { device: 'webgpu' }), [16, 32]);
});

test('changes on the host reach the GPU', async () => {
  const numbers = new Float32Array([1]);
  const x = wrapArray(numbers);
  await expectValues(invoke(double, { x }, { device: 'webgpu' }), [2]);
  x.set(0, 2);
  await expectValues(invoke(double, { x }, { device: 'webgpu' }), [4]);
  numbers[0] = 3;
  x.changed();
  await expectValues(invoke(double, { x }, { device: 'webgpu' }), [6]);
});

test('the log says once that floats have 32 bits', async () => {
  const [messages, device] = [listen(), await webgpuDevice()];
  const same = mapField({ args: { x: fieldIn(Float64) }, returns: Float64, body: ({ x }) => x });
  for (let n = 0; n < 2; n++)
    await expectValues(invoke(same, { x: arrayFrom(Float64, [0.1]) }, { device }), [
      Math.fround(0.1),
    ]);
  expect(messages).toEqual([expect.stringContaining('32 bits')]);
});

test('a kernel may have more buffers than a stage has bindings', async () => {
  const names = range(7);
  const args = Object.fromEntries(
    names.flatMap((n) => [
      [`a${n}`, fieldIn(Id)],
      [`b${n}`, wholeOut(Id)],
    ]),
  );
  const body = new Function(
    `return (v) => { ${names.map((n) => `v.b${n}.set(v.index, v.a${n} + v.b${n}.get(v.index));`).join('')} }`,
  )();
  const given = Object.fromEntries(
    names.flatMap((n) => [
      [`a${n}`, arrayFrom(UInt8, [n, 1, 2])],
      [`b${n}`, arrayFrom(n % 2 ? UInt8 : Id, [10, 20, 30, ...range(n)])],
    ]),
  );
  expect((await gpu()).gpuDevice.limits.maxStorageBuffersPerShaderStage).toBe(8);
  await invoke(mapField({ args, body }), given, { device: 'webgpu' });
  for (const n of names) await expectValues(given[`b${n}`], [10 + n, 21, 32, ...range(n)]);
});

test('a launch may need more workgroups than one dispatch has', async () => {
  const count = 64 * 65_535 + 1000;
  const own = await invoke(
    mapField({ args: {}, returns: Id, body: ({ index }) => index }),
    {},
    { device: 'webgpu', count },
  );
  expect(await reduce(own, { device: 'webgpu' })).toBe((count * (count - 1)) / 2);
});

test('pipelines are compiled once, and calls may overlap', async () => {
  const device = await webgpuDevice();
  const compiled = vi.spyOn(device.gpuDevice, 'createComputePipelineAsync');
  const x = floats(1, 2, 3);
  await Promise.all(range(5).map(() => expectValues(invoke(double, { x }, { device }), [2, 4, 6])));
  expect(compiled).toHaveBeenCalledTimes(1);
});

test("a caller's own GPUDevice can read a result's buffer", async () => {
  const { gpuDevice } = await webgpuDevice();
  const device = await webgpuDevice({ gpuDevice });
  const corners = await invoke(
    mapField({ args: { n: fieldIn(Id) }, returns: Vec3f, body: ({ n }) => [n, 0.5, 7] }),
    { n: indexArray(2) },
    { device },
  );
  const { buffer, scalar, array } = await device.bufferOf(corners);
  expect([scalar, array === corners, buffer.usage & 32]).toEqual(['float32', true, 32]);

  const [staging, encoder] = [
    gpuDevice.createBuffer({ size: 24, usage: 1 | 8 }),
    gpuDevice.createCommandEncoder(),
  ];
  encoder.copyBufferToBuffer(buffer, 0, staging, 0, 24);
  gpuDevice.queue.submit([encoder.finish()]);
  await staging.mapAsync(1);
  expect([...new Float32Array(staging.getMappedRange())]).toEqual([0, 0.5, 7, 1, 0.5, 7]);
});

test('a buffer is destroyed once its array is dropped', async () => {
  (await import('node:v8')).setFlagsFromString('--expose-gc');
  const collect = (await import('node:vm')).runInNewContext('gc');
  const destroy = await (async () =>
    vi.spyOn((await (await gpu()).bufferOf(floats(1))).buffer, 'destroy'))();
  await vi.waitFor(() => (collect(), expect(destroy).toHaveBeenCalled()), { timeout: 20_000 });
});

test('no adapter is a clear error', async () => {
  await expect(
    createWebGpuDevice(async () => ({ requestAdapter: async () => null }), {}),
  ).rejects.toThrow('found no adapter');
});

const tooLarge = (device) => invoke(double, { x: constantArray(Float32, 1, 2 ** 30) }, { device });

test('an array past the limit is a clear error', async () => {
  await expect(tooLarge('webgpu')).rejects.toMatchObject({
    code: 'limit',
    message: expect.stringContaining("past this GPU's limit"),
  });
});

/** A device on which the next buffer does not fit, as WebGPU reports that. */
async function fullDevice() {
  const device = await webgpuDevice();
  await invoke(double, { x: floats(0) }, { device });
  const pop = device.gpuDevice.popErrorScope.bind(device.gpuDevice);
  vi.spyOn(device.gpuDevice, 'popErrorScope').mockImplementationOnce(() =>
    pop().then(() => ({ message: 'no room' })),
  );
  return device;
}

test('no memory is a clear error, and harms no array', async () => {
  const [device, x] = [await fullDevice(), floats(4)];
  await expect(invoke(double, { x }, { device })).rejects.toThrow('out of memory');
  await expectValues(invoke(double, { x }, { device }), [8]);
});

test('a lost device is a clear error, and is replaced unless it is the caller’s', async () => {
  const [device, x] = [await webgpuDevice(), floats(4)];
  const { gpuDevice } = device;
  const callers = await webgpuDevice({ gpuDevice });
  const stranded = await invoke(double, { x }, { device });
  gpuDevice.destroy();
  await gpuDevice.lost;
  await expect(stranded.toHost()).rejects.toThrow('device was lost');
  await expect(invoke(double, { x }, { device: callers })).rejects.toThrow('device was lost');
  await expectValues(invoke(double, { x }, { device }), [8]);
});

/** Stands in for a real GPU, since a software one is never chosen. */
const asHardware = (device) => async () => ({
  ...device,
  adapter: { name: 'real', isSoftware: false },
});
const ranOnGpu = async (device, x) =>
  (await invoke(double, { x }, { device })).storage.strands[0].memory.isOnDeviceOnly;

test('the automatic device takes a real GPU, for data without float64', async () => {
  const messages = listen();
  const auto = autoDevice(asHardware(await gpu()), serialDevice);
  expect([
    await ranOnGpu(auto, floats(1)),
    await ranOnGpu(auto, allocateArray(Float64, 1)),
  ]).toEqual([true, false]);
  expect(await ranOnGpu(autoDevice(gpu, serialDevice), floats(1))).toBe(false);
  expect(
    await ranOnGpu(
      autoDevice(() => Promise.reject(new DeviceError('No adapter.')), serialDevice),
      floats(1),
    ),
  ).toBe(false);
  expect(messages.slice(-2)).toEqual([
    expect.stringContaining('only software'),
    'Using the serial device. No adapter.',
  ]);
});

test('the automatic device falls back, and says why', async () => {
  const device = autoDevice(asHardware(await fullDevice()), serialDevice);
  const messages = listen(LogLevel.WARNING);
  expect([...(await invoke(double, { x: floats(4) }, { device }))]).toEqual([8]);
  expect(messages).toEqual([
    expect.stringMatching(/^Falling back to the serial device. The GPU is out of memory/),
  ]);
});
