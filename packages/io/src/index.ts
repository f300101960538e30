export type * from './format.js';
export type * from './stores/store.js';
