// A pipeline is plain data. It survives JSON and a structured clone, so that a file, the command, the
// viewer and a worker can all hold the same one.

/** One call of a filter. */
export interface Step<Value = unknown> {
  /** The name in the filter's declaration, such as `externalFaces`. */
  readonly filter: string;
  /** As the filter takes them. */
  readonly options?: Readonly<Record<string, Value>>;
}

/** Where a mesh comes from, what is done to it, and where the result goes. */
export interface Pipeline<Reading extends object = object, Writing extends object = object> {
  /** A file, and the options for reading it. */
  readonly source: { readonly path: string } & Reading;
  readonly steps: readonly Step[];
  /** A file, and the options for writing it. */
  readonly sink?: { readonly path: string } & Writing;
}
