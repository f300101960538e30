// Reading a function's source, and questions that its syntax alone can answer.
import { type AnyNode, type Function as FunctionNode, parseExpressionAt } from 'acorn';
import type { Helper } from '../../definition/uses.js';
import { refuse } from './refusal.js';

/** A function's syntax tree, and the text that its positions refer to. */
export interface ParsedFunction {
  readonly node: FunctionNode;
  readonly source: string;
}

const parsed = new WeakMap<Helper, ParsedFunction>();

function tryParse(source: string): ParsedFunction | undefined {
  try {
    const outer = parseExpressionAt(source, 0, { ecmaVersion: 'latest' });
    const first = outer.type === 'ObjectExpression' ? outer.properties[0] : undefined;
    const node = first?.type === 'Property' ? first.value : outer;
    const isFunction =
      node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression';
    return isFunction ? { node, source } : undefined;
  } catch {
    return undefined;
  }
}

/** Parses an arrow function, a `function` or a method. */
export function parseFunction(fn: Helper): ParsedFunction {
  let result = parsed.get(fn);
  if (!result) {
    const text = Function.prototype.toString.call(fn);
    result =
      tryParse(text) ??
      tryParse(`{${text}}`) ??
      refuse(
        `the source of \`${fn.name}\` cannot be read`,
        'Wrap a built-in or bound function in an arrow function.',
      );
    if (result.node.async || result.node.generator) {
      refuse('an async or generator function is not allowed', 'Use a plain function.');
    }
    parsed.set(fn, result);
  }
  return result;
}

/** Remembers an answer for each node, since a helper is expanded anew at every call. */
function perNode<R>(find: (node: AnyNode) => R): (node: AnyNode) => R {
  const known = new WeakMap<AnyNode, R>();
  return (node) => known.get(node) ?? known.set(node, find(node)).get(node)!;
}

function isNode(value: unknown): value is AnyNode {
  return typeof (value as AnyNode | null)?.type === 'string';
}

const childrenOf = perNode((node): readonly AnyNode[] => Object.values(node).flat().filter(isNode));

/** Whether evaluating `node` could change a variable or an array. */
export function hasEffects(node: AnyNode): boolean {
  if (node.type === 'AssignmentExpression' || node.type === 'UpdateExpression') return true;
  if (node.type === 'CallExpression') {
    const { callee } = node;
    const ofMath =
      callee.type === 'MemberExpression' &&
      callee.object.type === 'Identifier' &&
      callee.object.name === 'Math';
    if (!ofMath) return true;
  }
  return childrenOf(node).some(hasEffects);
}

/** The variables that a pattern declares or assigns. */
export function namesIn(pattern: AnyNode): string[] {
  if (pattern.type === 'Identifier') return [pattern.name];
  if (pattern.type === 'Property') return namesIn(pattern.value);
  if (pattern.type === 'AssignmentPattern') return namesIn(pattern.left);
  if (pattern.type === 'VariableDeclarator') return namesIn(pattern.id);
  return pattern.type === 'MemberExpression' ? [] : childrenOf(pattern).flatMap(namesIn);
}

/** The names that `var` declares anywhere in `node`, once for each declaration. */
export const hoistedNames = perNode((node): readonly string[] => {
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? namesIn(node) : [];
  return childrenOf(node).flatMap(hoistedNames);
});

function shadows(node: AnyNode, name: string): boolean {
  const direct =
    node.type === 'SwitchStatement' ? node.cases.flatMap(childrenOf) : childrenOf(node);
  return direct.some(
    (child) =>
      child.type === 'VariableDeclaration' && child.kind !== 'var' && namesIn(child).includes(name),
  );
}

/**
 * Whether anything inside `scope` assigns to its variable `name`. The keyword cannot tell, since
 * minifiers turn `const` into `let`.
 */
export function isAssigned(name: string, scope: AnyNode): boolean {
  return assignedIn(scope).includes(name);
}

const assignedIn = perNode((scope): readonly string[] => {
  const target =
    scope.type === 'UpdateExpression'
      ? scope.argument
      : scope.type === 'AssignmentExpression' ||
          (scope.type === 'ForOfStatement' && scope.left.type !== 'VariableDeclaration')
        ? scope.left
        : undefined;
  const inside = childrenOf(scope).flatMap((child) =>
    assignedIn(child).filter((name) => !shadows(child, name)),
  );
  return target ? [...namesIn(target), ...inside] : inside;
});
