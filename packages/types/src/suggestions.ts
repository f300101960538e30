import { OptionError } from './errors.js';

const MOST_LISTED = 12;
const LONGEST_COMPARED = 64;

/** The number of insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(changed, rows[i - 1][j] + 1, row[j - 1] + 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/**
 * A sentence for an error about an unknown name: the nearest of `known`, or else all of them.
 *
 * @example
 * suggestNames('presure', ['pressure', 'density']); // 'Did you mean "pressure"?'
 */
export function suggestNames(name: string, known: Iterable<string>): string {
  const comparable = (text: string): string => text.slice(0, LONGEST_COMPARED).toLowerCase();
  const quoted = (names: string[]): string[] => names.map((each) => JSON.stringify(each));
  const names = [...new Set(known)];
  if (names.length === 0) return 'There are none.';

  const near = names
    .map((each) => ({ each, distance: editDistance(comparable(name), comparable(each)) }))
    .filter(({ distance }) => distance <= Math.max(1, Math.floor(name.length / 3)))
    .sort((a, b) => a.distance - b.distance)
    .map(({ each }) => each);
  if (near.length > 0) return `Did you mean ${quoted(near.slice(0, 3)).join(' or ')}?`;

  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return `Choose from ${quoted(names.slice(0, MOST_LISTED)).join(', ')}${more}.`;
}

/**
 * Throws an `OptionError` if `given` has an option that is not among the `known` ones of `owner`.
 * The `internal` ones pass too, but are not offered.
 */
export function checkOptionNames(
  owner: string,
  given: object,
  known: readonly string[],
  internal: readonly string[] = [],
): void {
  const unknown = Object.keys(given).find(
    (name) => !known.includes(name) && !internal.includes(name),
  );
  if (unknown === undefined) return;
  throw new OptionError(
    `${owner} has no option ${JSON.stringify(unknown)}. ${suggestNames(unknown, known)}`,
  );
}
