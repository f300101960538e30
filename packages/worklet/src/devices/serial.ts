import { logger } from '@meshwright/log';
import { compile, type CompiledLaunch, raisedError } from '../compiler/compile.js';
import { programOf } from '../compiler/javascript/emit.js';
import type { Launch } from '../launch/launch.js';
import { debugDevice } from './debug/debug.js';
import type { Device } from './device.js';
import { runPaced } from './pacing.js';

const log = logger('worklet');

let allowed: boolean | undefined;

/** Whether generated code can run here. A page's content security policy may forbid it. */
export function canGenerateCode(): boolean {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    return (allowed ??= Boolean(new Function('')));
  } catch {
    log.warning(
      "Generating code is forbidden here, so worklets run on the much slower debug device. Add 'unsafe-eval' to the content security policy's script-src.",
    );
    return (allowed = false);
  }
}

/** Compiles a launch, and readies its memories for work on the host. */
export async function compileForHost(launch: Launch): Promise<CompiledLaunch> {
  const compiled = compile(launch);
  for (const { slot, written } of compiled.kernel.buffers) {
    const memory = compiled.memories[slot];
    if (memory.isOnDeviceOnly) await memory.toHost();
    if (written) memory.changedOnHost();
  }
  return compiled;
}

/** The function that runs a range of a launch's invocations on this thread, with no other at work. */
export function rangeRunner({
  kernel,
  memories,
  uniforms,
}: CompiledLaunch): (begin: number, end: number) => void {
  const { run } = programOf(kernel, false);
  const buffers = kernel.buffers.map(({ slot }) => memories[slot].array);
  return (begin, end) => {
    const raised = run(buffers, uniforms, begin, end);
    if (raised) throw raisedError(kernel, kernel.messages[raised.message], raised.index);
  };
}

/** Runs compiled worklets on the calling thread. It works everywhere. */
export const serialDevice: Device = {
  name: 'serial',
  threads: 1,
  async run(launch, control) {
    if (!canGenerateCode()) return debugDevice.run(launch, control);
    await runPaced(rangeRunner(await compileForHost(launch)), launch.count, control);
  },
};
