import { createRequire } from 'node:module';
import { Command } from 'commander';
import {
  addDeviceFlags,
  addInputFlags,
  addOutputFlags,
  addVerifyFlags,
  seamsFlag,
} from './arguments/flags.js';
import { checkLogFiles, type LogFileFlag, parseLogFile } from './arguments/log-files.js';
import { parseVerbosity } from './arguments/values.js';
import type { ConvertFlags } from './commands/convert.js';
import type { InfoFlags } from './commands/info.js';
import type { RunFlags } from './commands/run.js';
import type { VerifyFlags } from './commands/verify.js';
import type { ViewFlags } from './commands/view.js';
import type { Terminal } from './terminal/terminal.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

const ABOUT_STEPS = `
A bare word starts a step, and the key=value words after it are its options. Lists take commas.
"meshwright filters NAME" shows a step's options.

Example:
  meshwright run sim.root contour field=energy values=0.5,1 -o shells.vtp`;

function startLogFiles(command: Command, terminal: Terminal): void {
  const {
    log = [],
    output,
    pipeline,
  } = command.optsWithGlobals<RunFlags & { log?: LogFileFlag[] }>();
  const named: unknown[] = [...(command.processedArgs as unknown[]), output, pipeline];
  checkLogFiles(
    log,
    named.filter((each) => typeof each === 'string'),
  );
  for (const { path, level } of log) terminal.logTo(path, level);
}

/** The command's grammar. Each subcommand's code is loaded when it runs, which keeps start-up quick. */
export function createProgram(terminal: Terminal): Command {
  const linesOf = (text: string): string[] => text.trimEnd().split('\n');
  const program = new Command('meshwright')
    .description('Inspects, converts and filters simulation meshes.')
    .version(version)
    .option(
      '-v, --verbosity <level>',
      'how much to log: off, error, warning, info (default), trace, or -9 to 9',
      (text) => (terminal.level = parseVerbosity(text)),
    )
    .option(
      '-l, --log <file[,level]>',
      'also log to the end of a file, at info unless a level is given (repeatable)',
      parseLogFile,
    )
    .hook('preAction', (_, command) => startLogFiles(command, terminal))
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => terminal.print(linesOf(text)),
      writeErr: (text) => terminal.remark(linesOf(text)),
    })
    .exitOverride();

  const info = program
    .command('info')
    .description("show a mesh's size, bounds, cells and fields")
    .argument('<file>', 'the file to read')
    .option('--json', 'print JSON')
    .action(async (file: string, flags: InfoFlags) =>
      (await import('./commands/info.js')).info(file, flags, terminal),
    );

  const verify = program
    .command('verify')
    .description('list every problem with a file')
    .argument('<file>', 'the file to check')
    .option('--json', 'print JSON')
    .action(async (file: string, flags: VerifyFlags) =>
      (await import('./commands/verify.js')).verify(file, flags, terminal),
    );

  const convert = program
    .command('convert')
    .description('write a mesh in another format')
    .argument('<in>', 'the file to read')
    .argument('<out>', 'the file to write; its extension picks the format')
    .action(async (input: string, output: string, flags: ConvertFlags) =>
      (await import('./commands/convert.js')).convert(input, output, flags, terminal),
    );

  const run = program
    .command('run')
    .description('pass a mesh through filters')
    .argument('<in>', 'the file to read')
    .argument('[step...]', 'filters, each followed by its key=value options')
    .option('--pipeline <file>', 'take the steps from a YAML or JSON file')
    .option('-o, --output <file>', 'the file to write (default: print the result or a summary)')
    .option('--json', 'print the result or the summary as JSON')
    .addHelpText('after', ABOUT_STEPS)
    .action(async (input: string, words: string[], flags: RunFlags) =>
      (await import('./commands/run.js')).run(input, words, flags, terminal),
    );

  program
    .command('view')
    .description('show a mesh in the browser')
    .argument('[file]', 'the file to open')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)')
    .option('--no-open', 'only print the address, and start no browser')
    .addOption(seamsFlag())
    .action(async (file: string | undefined, flags: ViewFlags) =>
      (await import('./commands/view.js')).view(file, flags, terminal),
    );

  program
    .command('filters')
    .description('list the steps of "run", or show the options of one')
    .argument('[name]', 'a step')
    .action(async (name?: string) =>
      (await import('./commands/filters.js')).filters(name, terminal),
    );

  program
    .command('devices')
    .description('list the devices that filters can run on')
    .action(async () => (await import('./commands/devices.js')).devices(terminal));

  [info, convert, run].forEach(addInputFlags);
  [convert, run].forEach(addOutputFlags);
  addVerifyFlags(verify);
  addDeviceFlags(run);
  return program;
}
