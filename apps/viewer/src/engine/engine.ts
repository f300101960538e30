import {
  type AnyDataSet,
  builtInFilters,
  groupFilters,
  logCategories,
  resolveDevice,
  type ThreadsDevice,
} from 'meshwright';
import type { Capabilities, Engine, Progress, Report } from '../protocol.js';
import { downloadOf, exportData } from './downloads.js';
import { exampleStore } from './examples/stores.js';
import { computeFrame } from './frame.js';
import { forwardLog } from './log.js';
import { runSteps } from './pipeline.js';
import { type Input, readInput } from './reading.js';
import { Stages } from './stages.js';

const { application } = logCategories;

async function capabilities(): Promise<Capabilities> {
  const { gpu } = navigator as { gpu?: { requestAdapter(): Promise<unknown> } };
  // A function does not survive the way to the page.
  const filters = builtInFilters.map(({ declaration }) => ({
    ...declaration,
    conflict: undefined,
  }));
  return {
    filters,
    groups: groupFilters(filters),
    threads: ((await resolveDevice('threads')) as ThreadsDevice).threads,
    hasWebGpu: Boolean(await gpu?.requestAdapter().catch(() => undefined)),
  };
}

/** Holds the open file and what was computed from it. A request cancels the last of its kind. */
export function createEngine(report: (message: Report) => void): Engine {
  const onProgress = (progress: Progress): void => report({ kind: 'progress', progress });
  const { timeOrigin } = performance;
  let current: { input: Input; stages: Stages } | undefined;
  const running = new Map<keyof Engine, AbortController>();

  function supersede(kind: keyof Engine): AbortSignal {
    running.get(kind)?.abort();
    running.set(kind, new AbortController());
    return running.get(kind)!.signal;
  }

  function opened(): NonNullable<typeof current> {
    if (!current) throw new Error('No file is open.');
    return current;
  }

  return {
    capabilities,
    configureLog: forwardLog((record) => report({ kind: 'log', record, timeOrigin })),

    async open({ source, selection }) {
      const signal = supersede('open');
      onProgress({ task: 'reading' });
      const input = await application.scope(`open ${source.path}`, () =>
        readInput(source, selection, signal),
      );
      signal.throwIfAborted();
      running.get('frame')?.abort();
      current?.stages.keepOnly([]);
      current = { input, stages: new Stages() };
      return input.contents;
    },

    frame(request) {
      const [{ input, stages }, signal] = [opened(), supersede('frame')];
      return application.scope('update', (scope) =>
        computeFrame(input, request, { stages, signal, scope, onProgress }),
      );
    },

    export(request) {
      const { input } = opened();
      const { path, ...writing } = request.sink;
      const [stages, signal] = [opened().stages.fork(), supersede('export')];
      signal.addEventListener('abort', () => stages.cancelUnfinished());
      return application.scope(`export ${path}`, async (scope) => {
        let data: AnyDataSet = input.data;
        for await (const product of runSteps(data, request, { stages, signal, scope, onProgress }))
          data = product.data;
        onProgress({ task: 'writing' });
        return exportData(data, path, { ...writing, signal });
      });
    },

    exampleFiles: async (path) => downloadOf(await exampleStore(path), path),

    stop() {
      for (const controller of running.values()) controller.abort();
      current?.stages.cancelUnfinished();
    },
  };
}
