import type * as js from 'acorn';
import { literal } from '../ir/expressions.js';
import { type Context, quoting } from './context.js';
import { evaluate, evaluateInOrder, logical, memberNamed, propertyName } from './expressions.js';
import { asNumber, asNumeric, asScalar, asSequence, hold, type Operand } from './operands.js';
import { applyBinary } from './operators.js';
import { refuse, refuseSyntax } from './refusal.js';
import { Slot, writeItem } from './slot.js';

/** Something that can stand on the left of `=`. */
interface Place {
  read(): Operand;
  write(value: Operand): void;
}

function placeOf(context: Context, node: js.AnyNode): Place {
  const { code, scope } = context;
  if (node.type === 'Identifier') {
    const slot = scope.find(node.name);
    if (slot instanceof Slot)
      return { read: () => slot.read(), write: (value) => slot.assign(value) };
    return refuse(
      `\`${node.name}\` is not a variable of this function`,
      'Return the value, or use a wholeOut or atomic argument.',
    );
  }
  if (node.type !== 'MemberExpression' || !node.computed) {
    return refuse(
      "an object's properties cannot be assigned",
      'Use variables, and build the object at the end.',
    );
  }
  const [object, key] = evaluateInOrder(context, [node.object, node.property]);
  const [sequence, index] = [asSequence(object), code.hold(asNumber(key))];
  return {
    read: () => sequence.at(index),
    write: (value) => writeItem(code, sequence, index, asScalar(value)),
  };
}

/** Takes `value` apart as `pattern` says, and calls `bind` with each name or member and its part. */
export function destructure(
  context: Context,
  pattern: js.AnyNode,
  value: Operand,
  bind: (target: js.Identifier | js.MemberExpression, part: Operand) => void,
): void {
  quoting(context, pattern, () => {
    switch (pattern.type) {
      case 'Identifier':
      case 'MemberExpression':
        return bind(pattern, value);
      case 'AssignmentPattern':
        return destructure(
          context,
          pattern.left,
          value.kind === 'nothing' ? evaluate(context, pattern.right) : value,
          bind,
        );
      case 'ArrayPattern':
        return pattern.elements.forEach((element, at) => {
          if (element?.type === 'RestElement') refuseSyntax(element.type);
          if (element) destructure(context, element, asSequence(value).at(literal(at)), bind);
        });
      case 'ObjectPattern':
        return pattern.properties.forEach((property) => {
          if (property.type === 'RestElement') refuseSyntax(property.type);
          destructure(context, property.value, memberNamed(value, propertyName(property)), bind);
        });
      default:
        return refuseSyntax(pattern.type);
    }
  });
}

/** Assigns `value` to a variable, an item or a pattern of them. */
export function assignTo(context: Context, pattern: js.AnyNode, value: Operand): void {
  destructure(context, pattern, value, (target, part) => {
    const held = hold(context.code, part);
    placeOf(context, target).write(held);
  });
}

export function assignment(
  context: Context,
  { left, operator, right }: js.AssignmentExpression,
): Operand {
  const { code } = context;
  if (left.type === 'ArrayPattern' || left.type === 'ObjectPattern') {
    const value = evaluate(context, right);
    assignTo(context, left, value);
    return value;
  }
  const place = placeOf(context, left);
  const store = (value: Operand): Operand => {
    const held = hold(code, value);
    place.write(held);
    return held;
  };
  if (operator === '=') return store(evaluate(context, right));
  const [inner, before] = [operator.slice(0, -1), hold(code, place.read())];
  if (['&&', '||', '??'].includes(inner))
    return logical(context, inner, before, () => store(evaluate(context, right)));
  return store(applyBinary(inner, before, evaluate(context, right)));
}

export function update(
  context: Context,
  { argument, operator, prefix }: js.UpdateExpression,
): Operand {
  const place = placeOf(context, argument);
  const before = context.code.hold(asNumeric(place.read()));
  const after = context.code.hold(
    applyBinary(operator[0], before, literal(before.sort === 'bigint' ? 1n : 1)),
  );
  place.write(after);
  return prefix ? after : before;
}
