export * from './gyroid.js';
export * from './examples/example-mesh.js';
