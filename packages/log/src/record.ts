/** A scope, as a record names it. */
export interface LogScopeInfo {
  /** Tells apart scopes of one name that run at the same time. */
  readonly id: number;
  readonly name: string;
}

/** One message, or one end of a scope. */
export interface LogRecord {
  readonly kind: 'message' | 'scope-start' | 'scope-end';
  readonly level: number;
  /** The part of the program that speaks: a logger's origin, or a category's name. */
  readonly origin: string;
  /** For the ends of a scope, `{ name` and `} 0.012 s: name`. */
  readonly message: string;
  /** Seconds since the process or page started. */
  readonly time: number;
  /** The name of the process or thread, with the suffix of its rank. */
  readonly thread: string;
  /** The open scopes round it that the receiving sink was shown, outermost first. */
  readonly scopes: readonly LogScopeInfo[];
  /** The scope that starts or ends. */
  readonly scope?: LogScopeInfo;
  /** For the end of a scope: how many seconds it took. */
  readonly duration?: number;
}

/** A place that messages go to. */
export interface LogSink {
  /** The highest level that it shows. It may change at any time. */
  level: number;
  /** Takes a record that is to be shown. */
  write(record: LogRecord): void;
}
