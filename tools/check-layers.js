import { layerProblems } from './layers.js';
import { rootProblems } from './root-manifest.js';

const problems = [...layerProblems('.'), ...rootProblems('.')];
console.log(problems.length > 0 ? problems.join('\n') : 'The package layers hold.');
process.exitCode = problems.length > 0 ? 1 : 0;
