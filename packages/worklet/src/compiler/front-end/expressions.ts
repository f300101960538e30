import { scalarTypes } from '@meshwright/types';
import { suggestNames } from '@meshwright/types/internal';
import type * as js from 'acorn';
import { literal, unary } from '../ir/expressions.js';
import type { Expression } from '../ir/kernel.js';
import { newLocalArray, newVec } from './arrays.js';
import { assignment, update } from './assignments.js';
import { type Context, quoting } from './context.js';
import { conversions, globalNamed } from './globals.js';
import {
  asNumber,
  asScalar,
  asSequence,
  describe,
  hold,
  isScalar,
  itemsOf,
  nothing,
  type Operand,
  unreachable,
} from './operands.js';
import { applyBinary, applyUnary } from './operators.js';
import { refuse, refuseSyntax } from './refusal.js';
import { Slot } from './slot.js';
import { hasEffects } from './syntax.js';

/** Emits what evaluating `node` does, and gives its value. */
export function evaluate(context: Context, node: js.AnyNode): Operand {
  return quoting(context, node, () => translate(context, node));
}

function translate(context: Context, node: js.AnyNode): Operand {
  const { code } = context;
  switch (node.type) {
    case 'Literal':
      if (typeof node.value === 'string') return { kind: 'text', text: node.value };
      if (typeof node.value === 'object')
        return refuse(`\`${node.raw}\` is not allowed`, 'Use a number such as -1 or NaN.');
      return literal(node.value!);
    case 'TemplateLiteral':
      return node.expressions.length > 0
        ? refuseSyntax(node.type)
        : { kind: 'text', text: node.quasis[0].value.cooked! };
    case 'Identifier':
      return lookUp(context, node.name);
    case 'ArrayExpression':
      return newVec(code, evaluateInOrder(context, node.elements));
    case 'ObjectExpression':
      return objectLiteral(context, node);
    case 'NewExpression':
      return construct(context, node);
    case 'MemberExpression':
      return member(context, node);
    case 'CallExpression':
      return call(context, node);
    case 'UnaryExpression':
      if (node.operator === '!') return unary('!', condition(context, node.argument));
      if (node.operator === 'void') return perform(context, node.argument) ? nothing : unreachable;
      return applyUnary(node.operator, evaluate(context, node.argument));
    case 'BinaryExpression': {
      const [left, right] = evaluateInOrder(context, [node.left, node.right]);
      return applyBinary(node.operator, left, right);
    }
    case 'LogicalExpression':
      return logical(context, node.operator, evaluate(context, node.left), () =>
        evaluate(context, node.right),
      );
    case 'ConditionalExpression': {
      const side = (branch: js.Expression) => () => evaluate(context, branch);
      return either(
        context,
        condition(context, node.test),
        side(node.consequent),
        side(node.alternate),
      );
    }
    case 'SequenceExpression': {
      const finished = node.expressions.slice(0, -1).every((each) => perform(context, each));
      return finished ? evaluate(context, node.expressions.at(-1)!) : unreachable;
    }
    case 'AssignmentExpression':
      return assignment(context, node);
    case 'UpdateExpression':
      return update(context, node);
    default:
      return refuseSyntax(node.type);
  }
}

/** Evaluates `nodes` from left to right, so that no later one can change an earlier one's value. */
export function evaluateInOrder(
  context: Context,
  nodes: readonly (js.AnyNode | null)[],
): Operand[] {
  const lastEffect = nodes.findLastIndex((node) => node && hasEffects(node));
  return nodes.flatMap((node, at) => {
    if (!node) return refuse('an array with holes is not allowed', 'Give every item a value.');
    const values =
      node.type === 'SpreadElement'
        ? itemsOf(evaluate(context, node.argument))
        : [evaluate(context, node)];
    return at < lastEffect ? values.map((value) => hold(context.code, value)) : values;
  });
}

/** Evaluates `node` as a test, where the sides of `&&` and `||` need not have one type. */
export function condition(context: Context, node: js.Expression): Expression {
  const test = (part: js.Expression) => () => condition(context, part);
  return quoting(context, node, () => {
    switch (node.type) {
      case 'LogicalExpression':
        return asScalar(logical(context, node.operator, test(node.left)(), test(node.right)));
      case 'ConditionalExpression':
        return asScalar(
          either(context, test(node.test)(), test(node.consequent), test(node.alternate)),
        );
      case 'SequenceExpression':
        for (const each of node.expressions.slice(0, -1)) perform(context, each);
        return condition(context, node.expressions.at(-1)!);
      default:
        return unary('truthy', asScalar(evaluate(context, node)));
    }
  });
}

/** Evaluates `node` for its effects alone. Returns whether it can finish. */
export function perform(context: Context, node: js.Expression): boolean {
  if (node.type === 'SequenceExpression')
    return node.expressions.every((each) => perform(context, each));
  const run = (branch: js.Expression) => () => perform(context, branch);
  if (node.type === 'ConditionalExpression') {
    return branch(
      context,
      condition(context, node.test),
      run(node.consequent),
      run(node.alternate),
    );
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const left = condition(context, node.left);
    return branch(
      context,
      node.operator === '&&' ? left : unary('!', left),
      run(node.right),
      () => true,
    );
  }
  return evaluate(context, node).kind !== 'unreachable';
}

/** Emits an `if` whose sides each say whether they can finish, and says whether either can. */
export function branch(
  { code }: Context,
  test: Expression,
  yes: () => boolean,
  no: () => boolean,
): boolean {
  let finishes = false;
  const noting = (side: () => boolean) => () => void (finishes = side() || finishes);
  code.branch(test, noting(yes), noting(no));
  return finishes;
}

/** `test ? yes : no`. */
function either(
  { code }: Context,
  test: Expression,
  yes: () => Operand,
  no: () => Operand,
): Operand {
  if (test.kind === 'literal') return test.value ? yes() : no();
  const slot = new Slot(code, 'result');
  const sides = [code.capture(yes), code.capture(no)];
  const replay = ([block, value]: (typeof sides)[number]): Operand => (
    block.forEach((each) => code.emit(each)),
    value
  );
  const [a, b] = sides.map(([, value]) => value);
  if (isScalar(a) && isScalar(b) && a.sort === b.sort) {
    return code.choose(
      test,
      () => [asScalar(replay(sides[0]))],
      () => [asScalar(replay(sides[1]))],
    )[0];
  }
  code.branch(
    test,
    () => slot.assign(replay(sides[0])),
    () => slot.assign(replay(sides[1])),
  );
  return slot.isFilled ? slot.read() : unreachable;
}

/** `left && right` or `left || right`. */
export function logical(
  context: Context,
  operator: string,
  left: Operand,
  right: () => Operand,
): Operand {
  if (operator === '??')
    return refuse('the operator `??` is not allowed', 'Nothing in a worklet is null or undefined.');
  const scalar = asScalar(left);
  const value = scalar.sort === 'boolean' ? scalar : context.code.hold(scalar);
  const kept = (): Operand => (value.sort === 'boolean' ? literal(operator === '||') : value);
  const test = unary('truthy', value);
  return operator === '&&'
    ? either(context, test, right, kept)
    : either(context, test, kept, right);
}

function lookUp({ scope, code }: Context, name: string): Operand {
  const found = scope.find(name) ?? globalNamed(code, name) ?? conversions.get(name);
  if (found) return found instanceof Slot ? found.read() : found;
  if (name === 'console')
    return refuse('`console` is not allowed', "Run the worklet with { device: 'debug' }.");
  if (name === 'Array')
    return refuse(
      '`Array` is not allowed',
      'Write [0, 0, 0], or new Float64Array(n) with a constant n.',
    );
  return refuse(
    `\`${name}\` is defined outside the function`,
    "Pass it as an argument, or list it in `uses` and take it from the body's second parameter. " +
      'A helper gets its own through helper(uses, (uses) => fn).',
  );
}

/** The name in `{ name: … }` or `{ 'name': … }`. */
export function propertyName(property: js.AnyNode): string {
  if (property.type === 'Property' && !property.computed && property.kind === 'init') {
    return property.key.type === 'Identifier'
      ? property.key.name
      : String((property.key as js.Literal).value);
  }
  return refuse('only plain `name: value` properties are allowed', 'Name each property.');
}

function objectLiteral(context: Context, node: js.ObjectExpression): Operand {
  const names = node.properties.map(propertyName);
  const values = evaluateInOrder(
    context,
    node.properties.map((each) => (each as js.Property).value),
  );
  return {
    kind: 'struct',
    members: new Map(names.map((name, at) => [name, hold(context.code, values[at])])),
  };
}

function construct(context: Context, { callee, arguments: args }: js.NewExpression): Operand {
  const type = Object.values(scalarTypes).find(
    ({ Array }) => callee.type === 'Identifier' && callee.name === Array.name,
  );
  if (!type || args.length !== 1) {
    return refuse(
      '`new` can only make a local typed array',
      'Write [0, 0, 0], or new Float64Array(n) with a constant n.',
    );
  }
  return newLocalArray(context.code, type, asNumber(evaluate(context, args[0])));
}

/** `object.name`. */
export function memberNamed(object: Operand, name: string): Operand {
  if (object.kind === 'sequence') {
    if (name === 'length') return object.length;
    return refuse(
      `an array has no \`${name}\` in a worklet`,
      'Its length is fixed; use a loop over its items.',
    );
  }
  if (object.kind !== 'struct')
    return refuse(`${describe(object)} has no \`${name}\``, 'Check the declared type.');
  return (
    object.members.get(name) ??
    refuse(`there is no \`${name}\``, suggestNames(name, object.members.keys()))
  );
}

function member(context: Context, node: js.MemberExpression): Operand {
  if (!node.computed)
    return memberNamed(evaluate(context, node.object), (node.property as js.Identifier).name);
  const [object, key] = evaluateInOrder(context, [node.object, node.property]);
  return key.kind === 'text' ? memberNamed(object, key.text) : asSequence(object).at(asNumber(key));
}

function call(context: Context, { callee, arguments: args }: js.CallExpression): Operand {
  const conversion =
    callee.type === 'Identifier' &&
    !context.scope.find(callee.name) &&
    conversions.get(callee.name);
  const target = conversion || evaluate(context, callee);
  if (target.kind !== 'callable')
    return refuse(`${describe(target)} cannot be called`, 'List functions in `uses`.');
  return target.call(evaluateInOrder(context, args));
}
