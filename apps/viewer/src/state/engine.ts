// The page's side of the worker.
import { signal } from '@preact/signals';
import type { LogRecord } from 'meshwright';
import type { Call, Engine, Progress, Report } from '../protocol.js';

type Argument<M extends keyof Engine> = Parameters<Engine[M]>;
type Answer<M extends keyof Engine> = Awaited<ReturnType<Engine[M]>>;

const worker = new Worker(new URL('../engine/worker.ts', import.meta.url), { type: 'module' });
const pending = new Map<
  number,
  [resolve: (value: never) => void, reject: (error: Error) => void]
>();
const logListeners = new Set<(record: LogRecord) => void>();
let calls = 0;
let breakdown: Error | undefined;

/** What the worker last said that it is doing. */
export const progress = signal<Progress>();

worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
  if (report.kind === 'progress') {
    progress.value = report.progress;
  } else if (report.kind === 'log') {
    const time = report.record.time + (report.timeOrigin - performance.timeOrigin) / 1000;
    for (const listener of logListeners) listener({ ...report.record, time });
  } else {
    const [resolve, reject] = pending.get(report.id) ?? [];
    pending.delete(report.id);
    if (report.kind === 'result') resolve?.(report.value as never);
    else reject?.(Object.assign(new Error(report.message), { name: report.name }));
  }
};

worker.onerror = (event) => {
  // Only a worker that never started fails without a message.
  const error = new Error(`The viewer's worker failed: ${event.message ?? 'it did not load'}.`);
  if (!event.message) breakdown = error;
  for (const [, reject] of pending.values()) reject(error);
  pending.clear();
};

export function ask<M extends keyof Engine>(
  method: M,
  ...[argument]: Argument<M>
): Promise<Answer<M>> {
  if (breakdown) return Promise.reject(breakdown);
  return new Promise((...ends) => {
    pending.set(++calls, ends);
    worker.postMessage({ id: calls, method, argument } satisfies Call);
  });
}

/** Hears the worker's log, with times on the page's clock. */
export function onLog(listener: (record: LogRecord) => void): void {
  logListeners.add(listener);
}
