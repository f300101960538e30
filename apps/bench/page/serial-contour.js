// All that a page needs to contour a grid of its own on the serial device.
export { uniformGrid } from '@meshwright/dataset';
export { contour } from '@meshwright/filters';
