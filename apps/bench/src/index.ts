import { runJob } from './runners/index.js';
import { runStudy } from './studies/index.js';

// The benchmark starts this same script again for each contender that runs in Node.
const args = process.argv.slice(2);
if (args[0] === '--contender') await runJob(args[1], args[2], args[3]);
else if (args[0] === '--study') await runStudy(args[1], args[2]);
else process.exitCode = await (await import('./benchmark.js')).benchmark(args);
