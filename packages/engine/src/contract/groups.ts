import type { FilterDeclaration } from './definition.js';

/** The groups that lead a list, from the most used. */
const LEADING = ['Cut', 'Extract', 'Flow', 'Geometry', 'Fields', 'Sample', 'Measure'];

/**
 * Filters' declarations under their headings, as help texts and menus list them. The built-in groups
 * come first, then any others as they are met, and last `Other`, for filters that name none.
 */
export function groupFilters<D extends Pick<FilterDeclaration, 'group'>>(
  declarations: readonly D[],
): [group: string, members: D[]][] {
  const named = declarations.flatMap(({ group }) => group ?? []);
  return [...new Set([...LEADING, ...named, 'Other'])]
    .map((title): [string, D[]] => [
      title,
      declarations.filter(({ group = 'Other' }) => group === title),
    ])
    .filter(([, members]) => members.length > 0);
}
