/**
 * Data sets to and from vtk.js poly data and image data.
 *
 * @module @meshwright/vtkjs
 */

export { fromImageData, toImageData } from './image-data.js';
export { fromPolyData, toPolyData } from './poly-data.js';
