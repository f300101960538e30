import type { TreeCursor } from '@meshwright/blueprint/internal';

/** Wider padding than any file system allows in a name. */
const WIDEST = 255;

function padded(value: number, zero: string | undefined, width: string | undefined): string {
  return String(value).padStart(Math.min(Number(width ?? 0), WIDEST), zero ? '0' : ' ');
}

/** Fills each `%06d` of a printf pattern with `value`. */
export function fillPrintf(pattern: string, value: number): string {
  return pattern.replace(/%%|%(0)?(\d+)?l{0,2}[diu]/g, (match, zero?: string, width?: string) =>
    match === '%%' ? '%' : padded(value, zero, width),
  );
}

/** Fills each `{file:06d}` of the partition pattern at `node` with the value of its key. */
export function fillPartitionPattern(
  node: TreeCursor,
  valueOf: (key: string) => number | undefined,
): string {
  const fill = (match: string, key?: string, format = ''): string => {
    if (key === undefined) return match[0];
    const [value, digits] = [valueOf(key), /^(0)?(\d+)?d?$/.exec(format)];
    if (value === undefined) throw node.error(`The partition_map has no entry for ${match}.`);
    if (!digits) throw node.error(`Expected a format such as {${key}:06d}, but found ${match}.`);
    return padded(value, digits[1], digits[2]);
  };
  return node.string().replace(/\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}/g, fill);
}

/** `text` as a printf pattern that stands for itself. */
export function escapePrintf(text: string): string {
  return text.replaceAll('%', '%%');
}

/** `text` as a partition pattern that stands for itself. */
export function escapePartitionPattern(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

/** The file that holds a domain, where files take equal runs of them and the first take one more. */
export function fileOfDomain(position: number, domainCount: number, fileCount: number): number {
  const [each, spare] = [Math.floor(domainCount / fileCount), domainCount % fileCount];
  const inLongerRuns = spare * (each + 1);
  if (position < inLongerRuns) return Math.floor(position / (each + 1));
  return spare + Math.floor((position - inLongerRuns) / each);
}
