import { main } from './main.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has seen enough.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: Cannot write to standard output: ${error.message}\n`);
  process.exitCode = 1;
});
// With nowhere to report to, the work is still worth finishing.
process.stderr.on('error', () => {});

const status = await main(process.argv.slice(2), process);
process.exitCode ??= status;
