import { LogLevel } from './levels.js';
import type { LogRecord } from './record.js';

/** Messages quote names from files, which must not act on a terminal or reorder a line. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function labelOf(level: number): string {
  if (level <= LogLevel.ERROR) return 'error';
  if (level === LogLevel.WARNING) return 'warning';
  if (level === LogLevel.INFO) return 'info';
  return level >= LogLevel.TRACE ? 'trace' : String(level);
}

/**
 * A record as the built-in sinks write it: time, thread, origin, level, a dot for each scope round
 * it, and the message. Every line of a longer message starts that way.
 */
export function formatLogRecord(record: LogRecord): string {
  const { time, thread, origin, level, scopes, message } = record;
  const columns = [
    `${time.toFixed(3).padStart(8)} s`,
    `[${thread}]`.padEnd(10),
    origin.padEnd(13),
    `${labelOf(level).padStart(7)}:`,
    '. '.repeat(scopes.length),
  ];
  const start = columns.join(' ');
  return message
    .split('\n')
    .map((line) => printable(start + line))
    .join('\n');
}
