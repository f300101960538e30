// The worker's entry. Some browsers run an entry again when a later chunk imports from it, so all
// that has state is loaded apart from this.
import type { Call, Report } from '../protocol.js';

const report = (message: Report): void => postMessage(message);
const engine = import('./engine.js').then(({ createEngine }) => createEngine(report));

async function answer({ id, method, argument }: Call): Promise<void> {
  try {
    report({ kind: 'result', id, value: await (await engine)[method](argument as never) });
  } catch (error) {
    const { name, message } = error instanceof Error ? error : new Error(String(error));
    report({ kind: 'error', id, name, message });
  }
}

addEventListener('message', ({ data }: MessageEvent<Call>) => void answer(data));
