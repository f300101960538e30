// One rank under mpirun: runs the suite's collectives, or the failure that is named.
import { setTimeout } from 'node:timers/promises';
import { mpiCommunicator } from '@meshwright/mpi';
import { collectives, failures } from './suite.js';

const [failure] = process.argv.slice(2);
const world = await mpiCommunicator();

if (failure) {
  const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  const reports = await failures[failure].run(world, stall);
  if (reports) {
    // The others must not end the run under a reporter that takes its time.
    await setTimeout(200);
    console.log(`rank ${world.rank} reports`);
  }
  await world.close();
  process.exitCode = 3;
} else {
  for (const [name, run] of Object.entries(collectives)) {
    await run(world);
    if (world.rank === 0) console.log(name);
  }
  await world.close();
}
