export { type Finding, fuzz, type FuzzOptions, type FuzzReport } from './fuzzing/fuzz.js';
export { mpirun, type MpirunOptions, type MpirunResult, needMpi } from './mpi.js';
export { needChromium, needCorpus, needPython, runPython } from './outside.js';
export { temporaryFolder } from './temporary-folder.js';
export { needSoftwareGpu } from './software-gpu.js';
