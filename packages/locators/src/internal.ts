// For Meshwright's own packages. None of it is promised to stay.
export { type SearchBox, searchBox } from './search-box.js';
