export * from './core.js';
export * from './files/index.js';
