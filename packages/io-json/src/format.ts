import { isTreeList, type Tree } from '@meshwright/blueprint';
import { checkTreeDepth } from '@meshwright/blueprint/internal';
import { formatNumbers } from '@meshwright/io/internal';
import { isTypedArray } from '@meshwright/types/internal';

function* formatNode(tree: Tree, depth: number, inList: boolean): Generator<string, void, void> {
  checkTreeDepth(depth);
  if (tree === null || typeof tree === 'string') return yield JSON.stringify(tree);
  if (isTypedArray(tree)) return yield* formatNumbers(tree, inList);

  const isList = isTreeList(tree);
  const newLine = `\n${'  '.repeat(depth)}`;
  let separator = '';
  yield isList ? '[' : '{';
  for (const [name, child] of isList ? tree.entries() : tree) {
    yield `${separator}${newLine}  ${isList ? '' : `${JSON.stringify(name)}: `}`;
    yield* formatNode(child, depth + 1, isList);
    separator = ',';
  }
  yield (separator && newLine) + (isList ? ']' : '}');
}

/** The JSON text of `tree`, in pieces. */
export function* formatJson(tree: Tree): Generator<string, void, void> {
  yield* formatNode(tree, 0, false);
  yield '\n';
}
