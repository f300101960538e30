import { addLogSink, logger, LogLevel, standardSink } from '@meshwright/log';
import { isMeshwrightError } from '@meshwright/types';
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { type Streams, Terminal } from './terminal/terminal.js';

const log = logger('cli');

const Status = { done: 0, badInput: 1, wrongUsage: 2 } as const;

/** Says what went wrong, and gives the exit status for it. */
function report(error: unknown, terminal: Terminal): number {
  // Commander has had its say by the time it throws, which it also does after help.
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? Status.done : Status.wrongUsage;
  }
  if (isMeshwrightError(error)) {
    terminal.fail(error.message);
    return error.code === 'option' ? Status.wrongUsage : Status.badInput;
  }
  terminal.fail(`Something unforeseen went wrong (-v trace shows where). ${String(error)}`);
  if (error instanceof Error) error.stack?.split('\n').forEach((line) => log.trace(line));
  return Status.badInput;
}

/** Runs the command with `argv`, the words after its name, and gives its exit status. */
export async function main(argv: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  const { level } = standardSink;
  standardSink.level = LogLevel.OFF;
  const removeSink = addLogSink(terminal);
  try {
    await createProgram(terminal).parseAsync(argv, { from: 'user' });
    return Status.done;
  } catch (error) {
    return report(error, terminal);
  } finally {
    terminal.close();
    removeSink();
    standardSink.level = level;
  }
}
