import { isMainThread } from 'node:worker_threads';
import { DeviceError, UnsupportedError } from '@meshwright/types';
import { libraryName, loadBinding } from '../binding.js';
import type { Communicator } from '../communicator.js';
import { worldCommunicator } from './communicator.js';

/**
 * Where launchers say how many ranks they started. The first that is set counts, since an mpirun may
 * itself run under Slurm. SLURM_NTASKS is not here: a batch script has it without any launcher.
 */
const SIZE_VARIABLES = [
  'OMPI_COMM_WORLD_SIZE',
  'PMI_SIZE',
  'MV2_COMM_WORLD_SIZE',
  'SLURM_STEP_NUM_TASKS',
];

let started: Promise<Communicator> | undefined;

async function start(): Promise<Communicator> {
  if (!isMainThread) throw new UnsupportedError('MPI can only be used from the main thread.');
  const { binding } = await loadBinding();
  // Without a launcher, Open MPI would start a daemon, which is only of use for spawning processes.
  process.env.OMPI_MCA_ess_singleton_isolated ??= '1';
  const [rank, size, localSize] = binding.start();

  const variable = SIZE_VARIABLES.find((name) => process.env[name]);
  const launched = variable ? Number(process.env[variable]) : 1;
  if (size === 1 && launched > 1) {
    const library = libraryName(binding);
    binding.finalize();
    throw new DeviceError(
      `The launcher started ${launched} ranks (${variable}), but ${library} sees only one. Use the mpirun that belongs to that library, or set MPICC to the compiler of the launcher's MPI. With srun, try --mpi=pmix or --mpi=pmi2.`,
    );
  }
  return worldCommunicator(binding, { rank, size, localSize });
}

/**
 * Starts the system's MPI, and gives the communicator of all ranks. Without a launcher such as
 * `mpirun` there is one rank. MPI starts once in a process, so every call gives the same
 * communicator. The first use compiles a binding, as {@link buildMpiBinding} does.
 *
 * @example
 * const world = await mpiCommunicator();
 * const [cells] = await world.allReduce(Float64Array.of(mine.cellCount), 'sum');
 * await world.close();
 */
export function mpiCommunicator(): Promise<Communicator> {
  return (started ??= start());
}
