import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { LogLevel } from '@meshwright/log';
import { OptionError } from '@meshwright/types';
import { InvalidArgumentError } from 'commander';
import { parseVerbosity } from './values.js';

export interface LogFileFlag {
  readonly path: string;
  readonly level: number;
}

/** Adds `FILE[,LEVEL]` to those before it. A comma is part of the name unless one word follows it. */
export function parseLogFile(text: string, before: readonly LogFileFlag[] = []): LogFileFlag[] {
  const [, path = text, word] = /^(.*),([^,./\\]*)$/s.exec(text) ?? [];
  if (path === '') throw new InvalidArgumentError('Expected the name of a file.');
  return [...before, { path, level: word === undefined ? LogLevel.INFO : parseVerbosity(word) }];
}

/** What two names of one file have in common. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return resolve(path);
  }
}

/** Refuses to log into one of the command's `meshFiles`, which that would ruin. */
export function checkLogFiles(logs: readonly LogFileFlag[], meshFiles: readonly string[]): void {
  for (const { path } of logs) {
    if (!meshFiles.map(identityOf).includes(identityOf(path))) continue;
    throw new OptionError(`Cannot log to ${path}: the command reads or writes a mesh there.`);
  }
}
