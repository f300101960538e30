import type { Prepared } from './prepared.js';

/** All that has been asked for so far. */
export const derivations = new Map<string, unknown>();

/** What `derive` gives, which is plain data. It is called once at most for each `key`. */
export function derived<T>(prepared: Prepared, key: string, derive: () => T): T {
  if (!derivations.has(key))
    derivations.set(key, key in prepared ? JSON.parse(prepared[key]) : derive());
  return derivations.get(key) as T;
}
