// Which of the files that a user gave are worth opening.

/** Indexes come before the files that they name. */
const RANKS = [
  /\.pvd$/i,
  /\.root$/i,
  /\.vtm$/i,
  /\.pvt[irspu]$/i,
  /\.vt[kirspu]$/i,
  /\.(hdf5|h5|ya?ml|json|conduit_(bin|json|base64_json))$/i,
];
const INDEX_RANKS = 4;

const rankOf = (path: string): number => RANKS.findIndex((ending) => ending.test(path));
const depthOf = (path: string): number => path.split('/').length;
const naturally = new Intl.Collator('en', { numeric: true });

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const stemOf = (path: string): string => path.replace(/([^/])\.[^./]*$/, '$1');
export const isIndex = (path: string): boolean => rankOf(path) >= 0 && rankOf(path) < INDEX_RANKS;

/** The files to offer, the likeliest first. Those in an index's own folder are only its parts. */
export function entriesAmong(paths: readonly string[]): string[] {
  const visible = paths.filter((path) => !nameOf(path).startsWith('.'));
  const known = visible.filter((path) => rankOf(path) >= 0);
  const ownFolders = new Set(known.filter(isIndex).map(stemOf));
  return (known.length > 0 ? known : visible)
    .filter((path) => !ownFolders.has(path.slice(0, -nameOf(path).length - 1)))
    .sort((a, b) => depthOf(a) - depthOf(b) || rankOf(a) - rankOf(b) || naturally.compare(a, b));
}

/** The entries that differ from `path` only in the last number of their name, as time steps do. */
export function seriesOf(path: string, entries: readonly string[]): string[] {
  const pattern = (each: string): string =>
    stemOf(each).replace(/\d+(?=[^\d/]*$)/, '\0') + each.slice(stemOf(each).length);
  return entries.filter((each) => pattern(each) === pattern(path));
}
