import { addLogSink, logger, LogLevel, setLogIdentity, standardSink } from '@meshwright/log';
import { isMeshwrightError } from '@meshwright/types';
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { type Streams, Terminal } from './terminal/terminal.js';

const log = logger('cli');

const Status = { done: 0, badInput: 1, wrongUsage: 2 } as const;

function statusOf(error: unknown): number {
  const isUsage = error instanceof CommanderError || isMeshwrightError(error, 'option');
  return isUsage ? Status.wrongUsage : Status.badInput;
}

/** Says what went wrong. Commander has had its say by the time it throws. */
function report(error: unknown, terminal: Terminal): void {
  if (error instanceof CommanderError) return;
  if (isMeshwrightError(error)) return terminal.fail(error.message);
  terminal.fail(`Something unforeseen went wrong (-v trace shows where). ${String(error)}`);
  if (error instanceof Error) error.stack?.split('\n').forEach((line) => log.trace(line));
}

/** Joins the other ranks. That comes before the parsing, so that they agree on who reports a mistake. */
async function joinRanks(terminal: Terminal): Promise<void> {
  const { mpiCommunicator } = await import('@meshwright/mpi');
  terminal.communicator = await mpiCommunicator();
  setLogIdentity({ rank: terminal.communicator.rank });
}

async function parseAndRun(argv: readonly string[], terminal: Terminal): Promise<void> {
  try {
    await createProgram(terminal).parseAsync(argv, { from: 'user' });
  } catch (error) {
    // Commander also throws after help.
    if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
  }
}

/** Runs the command with `argv`, the words after its name, and gives its exit status. */
export async function main(argv: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  const { level } = standardSink;
  standardSink.level = LogLevel.OFF;
  const removeSink = addLogSink(terminal);
  try {
    if (argv.includes('--mpi')) await joinRanks(terminal);
    await parseAndRun(argv, terminal);
    await terminal.communicator?.close();
    return Status.done;
  } catch (error) {
    if ((await terminal.communicator?.fail(error)) ?? true) report(error, terminal);
    await terminal.communicator?.close();
    return statusOf(error);
  } finally {
    terminal.close();
    removeSink();
    standardSink.level = level;
  }
}
