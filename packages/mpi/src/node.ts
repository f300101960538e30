/**
 * Collective operations between the ranks of a run, in one process or over MPI.
 *
 * @module @meshwright/mpi
 */

export * from './index.js';
export { buildMpiBinding } from './binding.js';
export { mpiCommunicator } from './system/start.js';
