import { layerProblems } from './layers.js';

const problems = layerProblems('.');
console.log(problems.length > 0 ? problems.join('\n') : 'The package layers hold.');
process.exitCode = problems.length > 0 ? 1 : 0;
