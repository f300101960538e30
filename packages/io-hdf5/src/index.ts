/**
 * Conduit trees as HDF5.
 *
 * @module @meshwright/io-hdf5
 */

export { hdf5Protocol } from './hdf5.js';
export { sidreHdf5Protocol } from './sidre.js';
