export type { Communicator, ReduceOperator } from './communicator.js';
export { isRemoteFailure } from './failure.js';
export { localCommunicators } from './local.js';
export { singleProcess } from './single-process.js';
export * from './values/collectives.js';
