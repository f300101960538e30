// Bodies and helpers. Every call is expanded in place, for the types of its own arguments.
import type * as js from 'acorn';
import { type Helper, recipeOf, type Usable, type Uses } from '../../definition/uses.js';
import type { Builder } from '../ir/builder.js';
import { literal } from '../ir/expressions.js';
import type { Statement } from '../ir/kernel.js';
import { fixedVec } from './arrays.js';
import { type Context, Scope } from './context.js';
import { evaluate } from './expressions.js';
import { type Callable, hold, nothing, type Operand, struct, unreachable } from './operands.js';
import { refuse } from './refusal.js';
import { Slot } from './slot.js';
import { declarePattern, executeAll } from './statements.js';
import { hoistedNames, type ParsedFunction, parseFunction } from './syntax.js';

const LONGEST_CONSTANT_ARRAY = 256;
const DEEPEST_CALL = 64;

let depth = 0;

/** The context at the top of a function, with its parameters bound. */
function bindParameters(
  code: Builder,
  { node, source }: ParsedFunction,
  args: readonly Operand[],
  outer: Scope | undefined,
  returnValue: Context['returnValue'],
): Context {
  const scope = new Scope(node.body, outer);
  const context: Context = { code, source, scope, functionScope: scope, exits: [], returnValue };
  const hoisted = hoistedNames(node.body);
  for (const name of hoisted.filter((each, at) => hoisted.indexOf(each) !== at)) {
    scope.names.set(name, new Slot(code, 'variable'));
  }
  const held = args.map((arg) => hold(code, arg));
  // An arrow's body can itself be an assignment to a parameter, so look from one level up.
  const parameters = { ...context, scope: new Scope(node as js.AnyNode, scope) };
  node.params.forEach((pattern, at) =>
    declarePattern(parameters, 'let', pattern, held[at] ?? nothing),
  );
  for (const [name, value] of parameters.scope.names) scope.names.set(name, value);
  return context;
}

function expand(
  code: Builder,
  fn: ParsedFunction,
  args: readonly Operand[],
  outer?: Scope,
): Operand {
  const [label, slot] = [code.tick(), new Slot(code, 'result')];
  let [top, direct]: [Statement[] | undefined, Operand | undefined] = [undefined, undefined];
  const returnValue = (value: Operand): void => {
    if (code.current === top && !slot.isFilled) return void (direct = hold(code, value));
    slot.assign(value);
    code.emit({ kind: 'break', label });
  };

  const [body] = code.capture(() => {
    top = code.current;
    const context = bindParameters(code, fn, args, outer, returnValue);
    const { body: node } = fn.node;
    if (node.type !== 'BlockStatement') returnValue(evaluate(context, node));
    else if (executeAll(context, node.body)) returnValue(nothing);
  });
  if (slot.isFilled || body.length > 0) code.emit({ kind: 'block', label, body });
  return direct ?? (slot.isFilled ? slot.read() : unreachable);
}

/** The function inside `(uses) => (…) => …`, and the scope that it sees. */
function innerFunction(code: Builder, make: Helper, uses: Operand): [ParsedFunction, Scope] {
  const outer = parseFunction(make);
  const { body } = outer.node;
  const only = body.type === 'BlockStatement' && body.body.length === 1 ? body.body[0] : undefined;
  const node = only?.type === 'ReturnStatement' ? only.argument : body;
  if (node?.type !== 'ArrowFunctionExpression' && node?.type !== 'FunctionExpression') {
    return refuse(
      'the second argument of helper() must do nothing but return a function',
      'Write (uses) => (x) => ….',
    );
  }
  return [
    { node, source: outer.source },
    bindParameters(code, outer, [uses], undefined, () => {}).scope,
  ];
}

/** A body or a helper, as something that generated code can call. */
export function functionOperand(code: Builder, fn: Helper): Callable {
  const call = (args: readonly Operand[]): Operand => {
    if (depth >= DEEPEST_CALL)
      refuse('recursion is not allowed', 'Use a loop, with a local array as its stack.');
    const recipe = recipeOf(fn);
    const [parsed, scope] = recipe
      ? innerFunction(code, recipe.make, usedOperand(code, recipe.uses))
      : [parseFunction(fn)];
    depth++;
    try {
      return expand(code, parsed, args, scope);
    } finally {
      depth--;
    }
  };
  return { kind: 'callable', call };
}

/** Something listed in `uses`. */
export function usedOperand(code: Builder, used: Usable): Operand {
  if (typeof used === 'function') return functionOperand(code, used);
  if (typeof used === 'number' || typeof used === 'boolean') return literal(used);
  if (Array.isArray(used) && used.length <= LONGEST_CONSTANT_ARRAY) {
    return fixedVec(
      code,
      used.map((item: Usable) => usedOperand(code, item)),
    );
  }
  if (Object.prototype.toString.call(used) !== '[object Object]') {
    refuse(
      `\`uses\` takes functions, numbers, booleans, and objects and arrays of up to ${LONGEST_CONSTANT_ARRAY} of them`,
      'Pass a table as a wholeIn argument.',
    );
  }
  return struct(
    Object.fromEntries(
      Object.entries(used as Uses).map(([name, each]) => [name, usedOperand(code, each)]),
    ),
  );
}
