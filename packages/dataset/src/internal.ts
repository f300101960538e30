// For Meshwright's own packages. None of it is promised to stay.
export { ghostBits, ghostField, USUAL_GHOST_NAMES } from './ghosts.js';
