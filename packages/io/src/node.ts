export * from './index.js';
export { fileStore } from './stores/file-system/file-store.js';
