// The worker's entry: it answers the page's calls, and forwards progress and the log.
import { addLogSink, logCategory, LogLevel, setLogIdentity, standardSink } from 'meshwright';
import type { Call, Engine, Report } from '../protocol.js';
import { createEngine } from './engine.js';

const report = (message: Report): void => postMessage(message);

const sink = {
  level: LogLevel.INFO as number,
  write: (record) => report({ kind: 'log', record, timeOrigin: performance.timeOrigin }),
} satisfies Parameters<typeof addLogSink>[0];
setLogIdentity({ name: 'worker' });
standardSink.level = LogLevel.OFF;
addLogSink(sink);

const engine: Engine = {
  ...createEngine((progress) => report({ kind: 'progress', progress })),
  configureLog({ level, categories }) {
    sink.level = level;
    for (const [name, own] of Object.entries(categories)) logCategory(name).level = own;
  },
};

async function answer({ id, method, argument }: Call): Promise<void> {
  try {
    report({ kind: 'result', id, value: await engine[method](argument as never) });
  } catch (error) {
    const { name, message } = error instanceof Error ? error : new Error(String(error));
    report({ kind: 'error', id, name, message });
  }
}

addEventListener('message', ({ data }: MessageEvent<Call>) => void answer(data));
