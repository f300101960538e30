import { logger } from '@meshwright/log';
import {
  FormatError,
  isMeshwrightError,
  LimitError,
  type Place,
  type TypedArray,
  UnsupportedError,
} from '@meshwright/types';
import { isTypedArray, suggestNames } from '@meshwright/types/internal';
import {
  childOf,
  describeTree,
  isTreeList,
  isTreeObject,
  namesIn,
  type Tree,
  type TreePath,
} from './tree.js';

const log = logger('blueprint');

/** Text protocols hold these as strings, and alone they cannot be told from names. */
export const NON_FINITE = new Map([
  ['nan', NaN],
  ['-nan', NaN],
  ['inf', Infinity],
  ['-inf', -Infinity],
]);

/** Hears of something that was read although it is not quite right. */
export type WarningListener = (problem: string, place: Place) => void;

function placed(problem: string, { file, at }: Place): string {
  return [file, at, problem].filter(Boolean).join(': ');
}

const logWarning: WarningListener = (problem, place) => log.warning(placed(problem, place));

/** A listener that logs each problem once, since a run's domains tend to have the same ones. */
export function logEachWarningOnce(): WarningListener {
  const heard = new Set<string>();
  return (problem, place) => {
    const key = `${place.at?.split('/').slice(-2).join('/')} ${problem}`;
    if (!heard.has(key)) logWarning(problem, place);
    heard.add(key);
  };
}

/**
 * A place in a tree, which need not exist. It gives what lies there as the type that is asked for,
 * or throws a `FormatError` that names the file and the path.
 */
export class TreeCursor {
  #tree: Tree | undefined | (() => Tree | undefined);

  /** @param tree - What lies here, or a function that fetches it when it is first needed. */
  constructor(
    tree: Tree | undefined | (() => Tree | undefined),
    readonly place: Place = {},
    private readonly onWarning: WarningListener = logWarning,
  ) {
    this.#tree = tree;
  }

  get tree(): Tree | undefined {
    if (typeof this.#tree === 'function') this.#tree = this.#tree();
    return this.#tree;
  }

  get exists(): boolean {
    return this.tree !== undefined;
  }

  /** This cursor, or `undefined` if nothing is here or the node is empty. */
  get optional(): TreeCursor | undefined {
    return this.tree === undefined || this.tree === null ? undefined : this;
  }

  /** The names of the children. A leaf has none. */
  get names(): string[] {
    if (isTreeObject(this.tree)) return [...this.tree.keys()];
    return isTreeList(this.tree) ? this.tree.map((_, index) => String(index)) : [];
  }

  /** Whether there is a child called `name`, found without reading it. */
  has(name: string): boolean {
    return isTreeObject(this.tree) && this.tree.has(name);
  }

  /** The child called `name`, which may hold any character. */
  child(name: string): TreeCursor {
    const { file, at } = this.place;
    const place = { file, at: at ? `${at}/${name}` : name };
    return new TreeCursor(() => childOf(this.tree, name), place, this.onWarning);
  }

  /** The children, each with its name. */
  get children(): [name: string, child: TreeCursor][] {
    return this.names.map((name) => [name, this.child(name)]);
  }

  /** A cursor at this place that gives `tree` instead. */
  holding(tree: Tree): TreeCursor {
    return new TreeCursor(tree, this.place, this.onWarning);
  }

  /** The descendant at `path`. */
  at(path: TreePath): TreeCursor {
    return namesIn(path).reduce<TreeCursor>((cursor, name) => cursor.child(name), this);
  }

  /** This cursor, which must be at an object. */
  object(): TreeCursor {
    if (!isTreeObject(this.tree)) throw this.expected('an object');
    return this;
  }

  string(): string {
    const { tree } = this;
    if (typeof tree === 'string') return tree;
    // YAML makes a number of a name such as 1.
    if (tree instanceof Int32Array && tree.length === 1) return String(tree[0]);
    throw this.expected('text');
  }

  /** Which of `words` the text here is, in any case and perhaps in the plural. */
  nearest<Word extends string>(words: readonly Word[]): Word | undefined {
    const given = this.tree;
    if (typeof given !== 'string') return undefined;
    if (words.includes(given as Word)) return given as Word;
    const plain = given.trim().toLowerCase().replace('vertices', 'vertex');
    return words.find((each) => [each, `${each}s`, `${each}es`].includes(plain));
  }

  /** One of `words`. Another case or a plural is taken with a warning. */
  choice<Word extends string>(words: readonly Word[]): Word {
    const [given, word] = [this.tree, this.nearest(words)];
    if (typeof given !== 'string') {
      throw this.expected(`one of ${words.map((each) => JSON.stringify(each)).join(', ')}`);
    }
    if (word === undefined) {
      throw this.error(`${JSON.stringify(given)} is not known. ${suggestNames(given, words)}`);
    }
    if (word !== given) this.warn(`${JSON.stringify(given)} is read as "${word}".`);
    return word;
  }

  /** The numbers here, not copied. An empty node has none. */
  numbers(): TypedArray {
    const { tree } = this;
    if (isTypedArray(tree)) return tree;
    if (tree === null) return new Float64Array(0);
    if (typeof tree === 'string' && NON_FINITE.has(tree)) {
      return Float64Array.of(NON_FINITE.get(tree)!);
    }
    const stray = isTreeList(tree) ? tree.findIndex((item) => !isTypedArray(item)) : -1;
    throw stray < 0 ? this.expected('numbers') : this.child(String(stray)).expected('a number');
  }

  number(): number {
    const numbers = typeof this.tree === 'string' || isTypedArray(this.tree) ? this.numbers() : [];
    if (numbers.length !== 1) throw this.expected('a number');
    return Number(numbers[0]);
  }

  integer(): number {
    const integer = this.number();
    if (!Number.isSafeInteger(integer)) throw this.expected('a whole number');
    return integer;
  }

  /** A whole number, 0 or more. */
  count(): number {
    const count = this.number();
    if (!Number.isInteger(count) || count < 0) throw this.expected('a whole number, 0 or more');
    return count;
  }

  /** Runs `build`, and places here any complaint that it has about its data. */
  blame<Result>(build: () => Result): Result {
    try {
      return build();
    } catch (cause) {
      if (isMeshwrightError(cause, 'data')) throw this.error(cause.message);
      if (!isMeshwrightError(cause, 'limit')) throw cause;
      throw new LimitError(placed(cause.message, this.place), { cause });
    }
  }

  error(problem: string): FormatError {
    return new FormatError(problem, this.place);
  }

  expected(what: string): FormatError {
    return this.error(`Expected ${what}, but found ${describeTree(this.tree)}.`);
  }

  unsupported(problem: string): UnsupportedError {
    return new UnsupportedError(placed(problem, this.place));
  }

  warn(problem: string): void {
    this.onWarning(problem, this.place);
  }
}
