export * from './gyroid.js';
