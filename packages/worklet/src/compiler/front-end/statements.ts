import type * as js from 'acorn';
import { binary, literal } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import { destructure } from './assignments.js';
import { type Context, declare, enter, type Exit, quoting } from './context.js';
import { branch, condition, evaluate, perform } from './expressions.js';
import { loop } from './loops.js';
import { asScalar, nothing, type Operand } from './operands.js';
import { applyBinary } from './operators.js';
import { refuseSyntax } from './refusal.js';

/**
 * Emits a statement. Returns whether control can reach its end: what follows one that cannot is
 * not translated, so it need not make sense for these argument types.
 *
 * @param labels - The labels written before it.
 */
export function execute(
  context: Context,
  node: js.Statement,
  labels: readonly string[] = [],
): boolean {
  return quoting(context, node, () => {
    switch (node.type) {
      case 'EmptyStatement':
        return true;
      case 'ExpressionStatement':
        return perform(context, node.expression);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          declarePattern(context, node.kind, id, init ? evaluate(context, init) : undefined);
        }
        return true;
      case 'BlockStatement':
        return executeAll(enter(context, node), node.body);
      case 'IfStatement': {
        const side = (part?: js.Statement | null) => () => !part || execute(context, part);
        return branch(
          context,
          condition(context, node.test),
          side(node.consequent),
          side(node.alternate),
        );
      }
      case 'SwitchStatement':
        return switchStatement(enter(context, node), node);
      case 'ForStatement':
      case 'ForOfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        return loop(enter(context, node), node, labels);
      case 'LabeledStatement': {
        const { name } = node.label;
        return exitable(context, 'break', [name], (inner) =>
          execute(inner, node.body, [...labels, name]),
        );
      }
      case 'BreakStatement':
      case 'ContinueStatement':
        return leave(
          context,
          node.type === 'BreakStatement' ? 'break' : 'continue',
          node.label?.name,
        );
      case 'ReturnStatement':
        context.returnValue(node.argument ? evaluate(context, node.argument) : nothing);
        return false;
      default:
        return refuseSyntax(node.type);
    }
  });
}

export function executeAll(context: Context, nodes: readonly js.Statement[]): boolean {
  return nodes.every((node) => execute(context, node));
}

/** Declares the names in `pattern`. */
export function declarePattern(
  context: Context,
  keyword: string,
  pattern: js.Pattern,
  value: Operand | undefined,
): void {
  const scope = keyword === 'var' ? context.functionScope : context.scope;
  const bind = (target: js.AnyNode, part?: Operand): void =>
    declare(context.code, scope, (target as js.Identifier).name, part);
  if (value) destructure(context, pattern, value, bind);
  else bind(pattern);
}

/** Emits a block that `break` or `continue` can leave. Returns whether control gets past it. */
export function exitable(
  context: Context,
  statement: Exit['statement'],
  names: Exit['names'],
  build: (inner: Context) => boolean,
): boolean {
  const { code, exits } = context;
  const exit: Exit = { statement, names, label: code.tick(), taken: false };
  const [body, finishes] = code.capture(() => build({ ...context, exits: [...exits, exit] }));
  code.emit({ kind: 'block', label: exit.label, body });
  return finishes || exit.taken;
}

/** Emits a `break` or a `continue`. */
export function leave(
  { code, exits }: Context,
  statement: Exit['statement'],
  name?: string,
): false {
  const exit = exits.findLast((each) => each.statement === statement && each.names.includes(name))!;
  exit.taken = true;
  code.emit({ kind: 'break', label: exit.label });
  return false;
}

/** Finds the first case that matches, then runs every case from that one on, until a `break`. */
function switchStatement(context: Context, { discriminant, cases }: js.SwitchStatement): boolean {
  const { code } = context;
  const value = code.hold(asScalar(evaluate(context, discriminant)));
  const fallback = cases.findIndex(({ test }) => !test);
  const matchFrom = (at: number): Expression[] => {
    if (at === cases.length) return [literal(fallback < 0 ? cases.length : fallback)];
    const { test } = cases[at];
    const matches = test ? applyBinary('===', value, evaluate(context, test)) : literal(false);
    return code.choose(
      matches,
      () => [literal(at)],
      () => matchFrom(at + 1),
    );
  };
  const first = code.hold(matchFrom(0)[0]);

  return exitable(context, 'break', [undefined], (inner) =>
    cases.every(({ consequent }, at) => {
      const surelyReached = at === cases.length - 1 && fallback >= 0;
      const reached = surelyReached ? literal(true) : binary('<=', first, literal(at));
      return branch(
        inner,
        reached,
        () => executeAll(inner, consequent),
        () => true,
      );
    }),
  );
}
