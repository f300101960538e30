export type * from './drawable.js';
export { type DrawableOptions, toDrawable } from './to-drawable.js';
