export * from './index.js';
export { buildMpiBinding } from './binding.js';
export { mpiCommunicator } from './system/start.js';
