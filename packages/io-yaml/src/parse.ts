import { isTreeList, isTreeObject, type Tree } from '@meshwright/blueprint';
import { checkTreeDepth } from '@meshwright/blueprint/internal';
import { joinNumbers, NumberListReader } from '@meshwright/io/internal';
import { FormatError, LimitError } from '@meshwright/types';
import type { Document, ParsedNode, Scalar, YAMLMap } from 'yaml';
import { findNumberLists, type NumberList, Outline } from './outline.js';

type Yaml = typeof import('yaml');

/** Aliases share their nodes here, but whoever walks the tree meets each copy. */
const MOST_ALIASED_NODES = 1_000_000;

function scalarOf({ source, type, tag }: Scalar.Parsed): Tree {
  if (type !== 'PLAIN' || tag?.endsWith(':str')) return source;
  if (/^(|~|null|Null|NULL)$/.test(source)) return null;
  // Words such as `inf` may be names. In a list of numbers they count as numbers.
  if (!/^[-+]?[\d.]/.test(source)) return source;
  const bytes = new TextEncoder().encode(source);
  const reader = new NumberListReader(bytes);
  const number = reader.single(0);
  return number && reader.end === bytes.length ? number : source;
}

/** Makes a tree of the nodes of an outline, and puts its lists of numbers back. */
class TreeBuilder {
  /** The lists that turned out to be lists, and not parts of strings or comments. */
  readonly used = new Set<NumberList>();
  readonly #anchors = new Map<string, { tree: Tree; size: number; isScalar: boolean }>();
  #nodes = 0;
  #aliasedNodes = 0;

  constructor(
    private readonly yaml: Yaml,
    private readonly outline: Outline,
    private readonly file: string,
  ) {}

  build(node: ParsedNode | null, depth = 0): Tree {
    checkTreeDepth(depth, { file: this.file });
    if (node === null) return null;
    const before = this.#nodes++;
    const tree = this.#content(node, depth);
    if (node.anchor) {
      const isScalar = this.yaml.isScalar(node);
      this.#anchors.set(node.anchor, { tree, size: this.#nodes - before, isScalar });
    }
    return tree;
  }

  error(position: number, problem: string): FormatError {
    const at = `line ${this.outline.lineOf(position)}`;
    return new FormatError(problem, { file: this.file, at });
  }

  #content(node: ParsedNode, depth: number): Tree {
    const { isAlias, isMap, isScalar } = this.yaml;
    if (isScalar(node)) return scalarOf(node);
    if (isAlias(node)) return this.#alias(node.source, node.range[0]);
    if (isMap(node)) return this.#object(node, depth);

    const list = this.outline.lists.get(node.range[0]);
    if (list?.numbers) {
      this.used.add(list);
      return list.numbers;
    }
    const items = node.items.map((item) => this.build(item, depth + 1));
    const flat = node.items.every((item) =>
      isAlias(item) ? this.#anchors.get(item.source)?.isScalar : isScalar(item),
    );
    return (flat ? joinNumbers(items) : undefined) ?? items;
  }

  #alias(name: string, position: number): Tree {
    const anchor = this.#anchors.get(name);
    if (!anchor) throw this.error(position, `The alias *${name} has no whole anchor before it.`);
    this.#nodes += anchor.size;
    this.#aliasedNodes += anchor.size;
    if (this.#aliasedNodes <= MOST_ALIASED_NODES) return anchor.tree;
    throw new LimitError(`${this.file}: Aliases expand to more than ${MOST_ALIASED_NODES} nodes.`);
  }

  #object(node: YAMLMap.Parsed, depth: number): Tree {
    const children = new Map<string, Tree>();
    const merged: Tree[] = [];
    for (const { key, value } of node.items) {
      if (!this.yaml.isScalar(key)) throw this.error(node.range[0], 'Expected text as a name.');
      if (children.has(key.source)) {
        throw this.error(key.range[0], `The name ${JSON.stringify(key.source)} comes twice.`);
      }
      const child = this.build(value, depth + 1);
      if (key.source === '<<' && key.type === 'PLAIN') merged.push(child);
      else children.set(key.source, child);
    }
    for (const other of merged.flatMap((tree): readonly Tree[] =>
      isTreeList(tree) ? tree : [tree],
    )) {
      if (!isTreeObject(other)) throw this.error(node.range[0], 'Expected an object after "<<".');
      for (const [name, child] of other) if (!children.has(name)) children.set(name, child);
    }
    return children;
  }
}

function parseOutline(yaml: Yaml, { text }: Outline, file: string): Document.Parsed {
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false } as const;
  try {
    const document = yaml.parseDocument(text, options);
    if (!document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) return document;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new LimitError(`${file}: The tree is nested too deeply.`);
}

/** A likely cause of an error at the start of `rest`, which the parser would not name. */
function adviceOn(rest: string): string {
  if (rest.trim() === '') return ' The file may be cut off.';
  return /^.*\u00a0/.test(rest) ? ' The line has a non-breaking space.' : '';
}

/** The tree in normalised YAML text. The parser is loaded on first use. */
export async function parseYaml(bytes: Uint8Array, file: string): Promise<Tree> {
  const yaml = await import('yaml');
  const attempt = (lists: NumberList[], expandTabs: boolean): Tree => {
    const outline = new Outline(bytes, lists, expandTabs);
    const { contents, errors } = parseOutline(yaml, outline, file);
    const tabError = errors.find(({ code }) => code === 'TAB_AS_INDENT');
    // Where spaces indent as well, the width of a tab would be a guess.
    if (tabError && !expandTabs && !/^\t* +[^\s#]/m.test(outline.text)) return attempt(lists, true);
    const builder = new TreeBuilder(yaml, outline, file);
    if (errors.length > 0) {
      const { code, message, pos } = tabError ?? errors[0];
      const problem = code === 'MULTIPLE_DOCS' ? 'There is more than one document' : message;
      const advice = adviceOn(outline.text.slice(pos[0]));
      throw builder.error(pos[0], `Malformed YAML: ${problem.slice(0, 200)}.${advice}`);
    }
    const tree = builder.build(contents);
    return builder.used.size === lists.length ? tree : attempt([...builder.used], expandTabs);
  };
  return attempt(findNumberLists(bytes), false);
}
