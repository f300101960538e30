export { writeGlb } from './write.js';
