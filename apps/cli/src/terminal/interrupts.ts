const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Lets `work` tidy up before an interrupt ends the process. At all other times the command has no
 * handler, so Ctrl-C stops it at once, even in the middle of a long synchronous parse.
 */
export async function tidyingOnInterrupt(
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const abort = (interrupt: NodeJS.Signals): void => controller.abort(interrupt);
  for (const interrupt of INTERRUPTS) process.on(interrupt, abort);
  try {
    await work(controller.signal);
  } finally {
    for (const interrupt of INTERRUPTS) process.off(interrupt, abort);
    // A shell leaves a loop only if the command died of the signal, not if it merely exited.
    const interrupt = controller.signal.reason as NodeJS.Signals | undefined;
    if (interrupt) process.kill(process.pid, interrupt);
  }
}
