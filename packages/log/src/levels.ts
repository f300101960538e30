/** How much is said. A sink shows the messages whose level is at most its own. */
export const LogLevel = { OFF: -9, ERROR: -2, WARNING: -1, INFO: 0, TRACE: 9, MAX: 9 } as const;

/** The level that `text` names (`warning`, `TRACE`, `3`), or `undefined`. */
export function parseLogLevel(text: string): number | undefined {
  const name = text.trim().toUpperCase();
  if (Object.hasOwn(LogLevel, name)) return LogLevel[name as keyof typeof LogLevel];
  return /^-?\d$/.test(name) ? Number(name) : undefined;
}
