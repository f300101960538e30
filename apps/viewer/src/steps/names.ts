import type { Declaration } from '../protocol.js';

/** A name in camel case, as words: `isoVolume` gives `Iso volume`. Capitals in a row stay. */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

export const titleOf = ({ name, title }: Declaration): string => title ?? inWords(name);

/** The filters that match a search: by name first, and then by description. */
export function matching(filters: readonly Declaration[], search: string): Declaration[] {
  const squeezed = (text: string): string => text.toLowerCase().replace(/[\s-]/g, '');
  const wanted = squeezed(search);
  const found = [
    ...filters.filter(({ name }) => squeezed(name).startsWith(wanted)),
    ...filters.filter(({ name }) => squeezed(name).includes(wanted)),
    ...filters.filter(({ description }) => squeezed(description).includes(wanted)),
  ];
  return [...new Set(found)];
}
