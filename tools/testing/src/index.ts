export { needChromium, needCorpus, needPython, runPython } from './outside.js';
export { temporaryFolder } from './temporary-folder.js';
