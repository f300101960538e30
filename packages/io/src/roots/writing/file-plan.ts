import type { TreeLiteral } from '@meshwright/blueprint';
import { escapePartitionPattern, escapePrintf, fileOfDomain, fillPrintf } from '../patterns.js';

/** A name with a number of six digits in it, or a fixed one. */
interface Pattern {
  readonly before: string;
  readonly key?: 'file' | 'domain';
  readonly after?: string;
}

function printfOf({ before, key, after = '' }: Pattern): string {
  return escapePrintf(before) + (key ? '%06d' : '') + after;
}

function partitionPatternOf({ before, key, after = '' }: Pattern): string {
  return escapePartitionPattern(before) + (key ? `{${key}:06d}` : '') + after;
}

/** Which domains go in which file, under the names that Conduit gives them. */
export class FilePlan {
  readonly #ids: readonly number[];
  readonly #fileCount: number;
  readonly #files: readonly number[] | undefined;
  readonly #file: Pattern;
  readonly #tree: Pattern;

  /**
   * @param rootName - The root file's name, without its folder.
   * @param ids - The id of each domain.
   * @param fileCount - The number of data files. With 0, the root holds the domains itself.
   * @param extension - That of the data files.
   * @param files - The number of each domain's file, if they are not dealt out evenly.
   * @param folder - That of the data files. Default: the root's name without its extension.
   */
  constructor(
    rootName: string,
    ids: readonly number[],
    fileCount: number,
    extension: string,
    files?: readonly number[],
    readonly folder = /^(.*[^.].*)\.[^.]+$/s.exec(rootName)?.[1] ?? `${rootName}_data`,
  ) {
    this.#ids = ids;
    this.#fileCount = Math.max(fileCount, 1);
    this.#files = files;
    const alone = !files && this.#fileCount === ids.length;
    const key = alone ? 'domain' : 'file';
    this.#file =
      fileCount === 0
        ? { before: rootName }
        : { before: `${folder}/${key}_`, key, after: `.${extension}` };
    this.#tree = alone ? { before: '/' } : { before: '/domain_', key: 'domain' };
  }

  /** The file of the domain at `position`, from the root's folder, and its group there, if any. */
  locate(position: number): { file: string; group?: string } {
    const id = this.#ids[position];
    const number = this.#file.key === 'file' ? this.#fileAt(position) : id;
    return {
      file: fillPrintf(printfOf(this.#file), number),
      group: this.#tree.key && fillPrintf(printfOf(this.#tree), id).slice(1),
    };
  }

  /** The entries of the newer index, for the `state` of a mesh that has the domains at `positions`. */
  partitionEntries(positions: readonly number[]): Record<string, TreeLiteral | undefined> {
    const column = (value: (position: number) => number): BigInt64Array =>
      BigInt64Array.from(positions, (position) => BigInt(value(position)));
    const file = this.#file.key && column((position) => this.#fileAt(position));
    const domain = column((position) => this.#ids[position]);
    return {
      partition_pattern: `${partitionPatternOf(this.#file)}:${partitionPatternOf(this.#tree)}`,
      partition_map:
        !this.#files && this.#ids.length === 1 && this.#ids[0] === 0 ? undefined : { file, domain },
    };
  }

  /** Whether the files have even shares of the domains, which is all that the older index can say. */
  get isEven(): boolean {
    const [count, fileCount] = [this.#ids.length, this.#fileCount];
    return (
      this.#files?.every(
        (file, n) => count > fileCount && file === fileOfDomain(n, count, fileCount),
      ) ?? true
    );
  }

  /** The entries of the older index, for the top of the root. */
  get printfEntries(): Record<string, TreeLiteral> {
    return {
      number_of_files: this.#fileCount,
      number_of_trees: this.#ids.length,
      file_pattern: printfOf(this.#file),
      tree_pattern: printfOf(this.#tree),
    };
  }

  #fileAt(position: number): number {
    return this.#files?.[position] ?? fileOfDomain(position, this.#ids.length, this.#fileCount);
  }
}
