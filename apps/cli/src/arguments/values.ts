import type { Seams } from '@meshwright/dataset';
import { parseLogLevel } from '@meshwright/log';
import type { Range } from '@meshwright/types';
import { InvalidArgumentError } from 'commander';

/** No file may have more, so a longer list is refused before it fills the memory. */
const MOST_DOMAINS = 10_000_000;

export function parseCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError('Expected a whole number, 1 or more.');
}

export function parseNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a number.');
}

export function parseRange(text: string): Range {
  const ends = text.split(',');
  if (ends.length === 2) return { min: parseNumber(ends[0]), max: parseNumber(ends[1]) };
  throw new InvalidArgumentError('Expected two numbers, such as 0,1.5.');
}

export function parseSeams(text: string): Seams {
  if (text === 'join' || text === 'keep') return text;
  throw new InvalidArgumentError('Expected join or keep.');
}

export function parseVerbosity(text: string): number {
  const level = parseLogLevel(text);
  if (level !== undefined) return level;
  throw new InvalidArgumentError('Expected off, error, warning, info, trace, or -9 to 9.');
}

/** Names parted by commas. `\,` is a comma within a name. */
export function parseNames(text: string): string[] {
  const names = text.split(/(?<!\\),/).filter((name) => name !== '');
  return names.map((name) => name.replaceAll('\\,', ','));
}

/** Ids and inclusive ranges of ids, such as `0,4-7`. */
export function parseDomains(text: string): number[] {
  const ids: number[] = [];
  for (const part of text.split(',')) {
    const [, from, to = from] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(part) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (!(first <= last && Number.isSafeInteger(last))) {
      throw new InvalidArgumentError('Expected ids and rising ranges, such as 0,4-7.');
    }
    if (ids.length + last - first >= MOST_DOMAINS) {
      throw new InvalidArgumentError(`Expected at most ${MOST_DOMAINS} domains.`);
    }
    for (let id = first; id <= last; id++) ids.push(id);
  }
  return ids;
}
