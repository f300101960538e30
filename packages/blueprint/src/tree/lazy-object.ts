import { isTypedArray } from '@meshwright/types/internal';
import { isTreeList, type Tree, type TreeObject } from './tree.js';

const LONGEST_KEPT = 16;

function isLight(tree: Tree): boolean {
  if (isTreeList(tree)) return tree.every(isLight);
  return !isTypedArray(tree) || tree.length <= LONGEST_KEPT;
}

/** An object whose children are read when they are asked for. It keeps no large arrays. */
export class LazyObject implements TreeObject {
  readonly #names: Set<string>;
  readonly #kept = new Map<string, Tree>();

  constructor(
    names: Iterable<string>,
    private readonly read: (name: string) => Tree,
  ) {
    this.#names = new Set(names);
  }

  keys(): Iterable<string> {
    return this.#names.values();
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  get(name: string): Tree | undefined {
    if (!this.has(name)) return undefined;
    const child = this.#kept.get(name) ?? this.read(name);
    if (isLight(child)) this.#kept.set(name, child);
    return child;
  }

  *[Symbol.iterator](): Generator<[string, Tree]> {
    for (const name of this.#names) yield [name, this.get(name)!];
  }
}
