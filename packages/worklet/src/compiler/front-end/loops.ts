import type * as js from 'acorn';
import { binary, constantOf, literal, unary } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import { assignTo } from './assignments.js';
import { type Context, enter } from './context.js';
import { branch, condition, evaluate, perform } from './expressions.js';
import { asScalar, asSequence } from './operands.js';
import { declarePattern, execute, exitable, leave } from './statements.js';
import { hasEffects, isAssigned, namesIn } from './syntax.js';

/** Short loops are unrolled, which turns indices into constants and Vecs into plain variables. */
const MOST_ROUNDS_UNROLLED = 32;
const MOST_COPIES = 96;

type LoopNode = js.ForStatement | js.ForOfStatement | js.WhileStatement | js.DoWhileStatement;
type Step = (context: Context) => boolean;

/** Emits a loop that runs `steps` until one of them leaves it. */
function repeat(context: Context, steps: readonly Step[]): boolean {
  return exitable(context, 'break', [undefined], (inner) => {
    const { code } = inner;
    const label = code.tick();
    code.openLoops.push(label);
    const [body] = code.capture(() => steps.every((step) => step(inner)));
    code.openLoops.pop();
    code.emit({ kind: 'loop', label, body });
    return false;
  });
}

/** Emits `round` once for each of `counts`. */
function unroll(
  context: Context,
  counts: readonly number[],
  round: (inner: Context, count: Expression) => boolean,
): boolean {
  const { code } = context;
  const { copies } = code;
  code.copies *= Math.max(1, counts.length);
  const finishes = exitable(context, 'break', [undefined], (inner) =>
    counts.every((count) => round(inner, literal(count))),
  );
  code.copies = copies;
  return finishes;
}

function mayUnroll({ code }: Context, rounds: number): boolean {
  return rounds <= MOST_ROUNDS_UNROLLED && rounds * code.copies <= MOST_COPIES;
}

function continueWhile(context: Context, test: Expression): boolean {
  return branch(
    context,
    unary('!', test),
    () => leave(context, 'break'),
    () => true,
  );
}

/** The value of `node`, if it is a constant. Nothing is emitted. */
function constantIn(context: Context, node: js.Expression): unknown {
  if (hasEffects(node)) return undefined;
  return constantOf(context.code.capture(() => asScalar(evaluate(context, node)))[1]);
}

/** The counter of `for (let i = a; test; i += b)` and all its values, if they are a few constants. */
function countedRounds(
  context: Context,
  { init, test, update, body }: js.ForStatement,
): [string, number[]] | undefined {
  if (init?.type !== 'VariableDeclaration' || init.kind !== 'let' || init.declarations.length > 1)
    return undefined;
  const [{ id, init: start }] = init.declarations;
  if (id.type !== 'Identifier' || !start || !test || isAssigned(id.name, body)) return undefined;

  const adds = update?.type === 'AssignmentExpression' && ['+=', '-='].includes(update.operator);
  if (!adds && update?.type !== 'UpdateExpression') return undefined;
  if (namesIn(update.type === 'UpdateExpression' ? update.argument : update.left)[0] !== id.name)
    return undefined;

  const trial = enter(context, body);
  const counts: number[] = [];
  let count = constantIn(context, start);
  while (typeof count === 'number' && mayUnroll(context, counts.length)) {
    trial.scope.names.set(id.name, literal(count));
    const goesOn = hasEffects(test)
      ? undefined
      : constantOf(context.code.capture(() => condition(trial, test))[1]);
    if (goesOn === false) return [id.name, counts];
    const step = update.type === 'UpdateExpression' ? 1 : constantIn(trial, update.right);
    if (goesOn === undefined || typeof step !== 'number') return undefined;
    counts.push(count);
    count += update.operator[0] === '+' ? step : -step;
  }
  return undefined;
}

function forLoop(context: Context, node: js.ForStatement, body: Step): boolean {
  const counted = countedRounds(context, node);
  if (counted) {
    const [name, counts] = counted;
    return unroll(
      context,
      counts,
      (inner, count) => (inner.scope.names.set(name, count), body(inner)),
    );
  }
  const { init, test, update } = node;
  if (init?.type === 'VariableDeclaration') execute(context, init);
  else if (init) perform(context, init);
  return repeat(context, [
    (inner) => !test || continueWhile(inner, condition(inner, test)),
    body,
    (inner) => !update || perform(inner, update),
  ]);
}

function forOfLoop(context: Context, node: js.ForOfStatement, body: Step): boolean {
  const { code } = context;
  const { left } = node;
  const items = asSequence(evaluate(context, node.right));
  const round = (outer: Context, index: Expression): boolean => {
    const inner = enter(outer, node);
    if (left.type === 'VariableDeclaration')
      declarePattern(inner, left.kind, left.declarations[0].id, items.at(index));
    else assignTo(inner, left, items.at(index));
    return body(inner);
  };
  const length = constantOf(items.length);
  if (typeof length === 'number' && mayUnroll(context, length))
    return unroll(context, [...Array(length).keys()], round);

  const index = code.assign(code.variable('number', true), literal(0));
  return repeat(context, [
    (inner) => continueWhile(inner, binary('<', index, items.length)),
    (inner) => round(inner, code.hold(index)),
    () => Boolean(code.assign(index, binary('+', index, literal(1)))),
  ]);
}

/** Emits any kind of loop. Returns whether control can get past it. */
export function loop(context: Context, node: LoopNode, labels: readonly string[]): boolean {
  const body: Step = (outer) =>
    exitable(outer, 'continue', [undefined, ...labels], (inner) => execute(inner, node.body));
  if (node.type === 'ForStatement') return forLoop(context, node, body);
  if (node.type === 'ForOfStatement') return forOfLoop(context, node, body);
  const test: Step = (inner) => continueWhile(inner, condition(inner, node.test));
  return repeat(context, node.type === 'WhileStatement' ? [test, body] : [body, test]);
}
