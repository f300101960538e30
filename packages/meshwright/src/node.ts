export * from './core.js';
export * from './files/node.js';
