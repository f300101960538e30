import { convert as convertFile, fileStore, type WritableStore } from 'meshwright/files';
import type { InputFlags, OutputFlags } from '../arguments/flags.js';
import { tidyingOnInterrupt } from '../terminal/interrupts.js';
import type { Terminal } from '../terminal/terminal.js';
import { selectionOf } from './input.js';
import { outputOptions } from './output.js';

export type ConvertFlags = InputFlags & OutputFlags;

/**
 * The file system, with interrupts caught only once the first file is ready to be written. Until
 * then there is nothing to tidy up, and Ctrl-C should end even a long parse at once.
 */
function tidyStore(): WritableStore {
  const store = fileStore();
  return {
    ...store,
    async write(files) {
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
      await tidyingOnInterrupt((signal) => store.write(all, signal));
    },
  };
}

export async function convert(
  input: string,
  output: string,
  flags: ConvertFlags,
  terminal: Terminal,
): Promise<void> {
  const options = { ...selectionOf(flags), ...(await outputOptions(output, flags)) };
  await terminal.stage('converting', () =>
    convertFile(input, output, { ...options, store: tidyStore() }),
  );
}
