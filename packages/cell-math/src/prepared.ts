// The build replaces this module with one that holds the cases of the common shapes, which it derives by
// the same code (see prepare-cases.js). Deriving them anew would take longer than a small job does.

/** Results as JSON, by their keys. Each is parsed when it is first asked for. */
export type Prepared = Readonly<Record<string, string>>;

// A bundle keeps only the one that it uses.
export const contours: Prepared = {};
export const clips: Prepared = {};
