import { fileStore, type WritableStore } from 'meshwright/files';
import { tidyingOnInterrupt } from './interrupts.js';

/**
 * The file system, with interrupts caught only once the first file is ready to be written. Until
 * then there is nothing to tidy up, and Ctrl-C should end even a long parse at once.
 *
 * @param stop - Is aborted on an interrupt, for the work that makes the files.
 */
export function tidyStore(stop?: AbortController): WritableStore {
  const store = fileStore();
  return {
    ...store,
    async write(files, given) {
      const rest = (async function* () {
        yield* files;
      })();
      const first = await rest.next();
      const all = (async function* () {
        try {
          if (!first.done) yield first.value;
          yield* rest;
        } finally {
          await rest.return();
        }
      })();
      await tidyingOnInterrupt((signal) => {
        signal.addEventListener('abort', () => stop?.abort(signal.reason));
        return store.write(all, given ? AbortSignal.any([given, signal]) : signal);
      });
    },
  };
}
