export { fromImageData, toImageData } from './image-data.js';
export { fromPolyData, toPolyData } from './poly-data.js';
