export { hdf5Protocol } from './hdf5.js';
export { sidreHdf5Protocol } from './sidre.js';
