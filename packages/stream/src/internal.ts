// For Meshwright's own packages. None of it is promised to stay.
export { writeStream } from './writing.js';
