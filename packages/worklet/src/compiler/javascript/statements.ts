import type { Block, Statement } from '../ir/kernel.js';
import { forEachStatement } from '../ir/walk.js';
import { arrayName, print, printLiteral } from './expressions.js';

type Atomic = Extract<Statement, { kind: 'atomic' }>;

/** Up to here, a store for each entry is quicker than a call of `fill`. */
const LONGEST_CLEARED_BY_STORES = 32;

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const SHORT_LOOP_LINES = 40;

/**
 * Repeats the body of a short innermost loop, which must hold its own test. On every round V8 polls
 * for interrupts and reloads the place and length of each array; now it does so a quarter as often.
 */
export function repeatIfShort(lines: readonly string[]): readonly string[] {
  if (lines.length > SHORT_LOOP_LINES || lines.some((line) => line.includes('for (;;)')))
    return lines;
  return [...lines, ...lines, ...lines, ...lines];
}

function printAtomic(
  { operation, array, index, operands, variable }: Atomic,
  concurrent: boolean,
): string[] {
  const [name, at, old] = [arrayName(array), print(index), print(variable)];
  const [a, b] = operands.map(
    (operand) => `(${print(operand)} ${array.type.isSigned ? '|' : '>>>'} 0)`,
  );
  const read = `${old} = ${name}[${at}];`;
  if (operation === 'min' || operation === 'max') {
    const improves = `${a} ${operation === 'min' ? '<' : '>'} ${old}`;
    if (!concurrent) return [read, `if (${improves}) ${name}[${at}] = ${a};`];
    return [
      read,
      `while (${improves} && ${old} !== (${old} = Atomics.compareExchange(${name}, ${at}, ${old}, ${a})));`,
    ];
  }
  if (concurrent)
    return [`${old} = Atomics.${operation}(${[name, at, a, b].filter(Boolean).join(', ')});`];
  if (operation === 'compareExchange') return [read, `if (${old} === ${a}) ${name}[${at}] = ${b};`];
  const combined = {
    add: `${old} + `,
    and: `${old} & `,
    or: `${old} | `,
    xor: `${old} ^ `,
    exchange: '',
  }[operation];
  return [read, `${name}[${at}] = ${combined}${a};`];
}

/** JavaScript for a block, as lines. */
export function printBlock(block: Block, concurrent: boolean): string[] {
  const inner = (nested: Block): string[] => indent(printBlock(nested, concurrent));
  return block.flatMap((node): string[] => {
    switch (node.kind) {
      case 'assign':
        return [`${print(node.variable)} = ${print(node.value)};`];
      case 'store':
        return [`${arrayName(node.array)}[${print(node.index)}] = ${print(node.value)};`];
      case 'clear': {
        const [name, zero, { length }] = [
          arrayName(node.array),
          printLiteral(node.array.type.zero),
          node.array,
        ];
        if (length > LONGEST_CLEARED_BY_STORES) return [`${name}.fill(${zero});`];
        return [`${Array.from({ length }, (_, at) => `${name}[${at}] = `).join('')}${zero};`];
      }
      case 'atomic':
        return printAtomic(node, concurrent);
      case 'if':
        return [
          `if (${print(node.test)}) {`,
          ...inner(node.yes),
          ...(node.no.length > 0 ? ['} else {', ...inner(node.no)] : []),
          '}',
        ];
      case 'block':
        return [`l${node.label}: {`, ...inner(node.body), '}'];
      case 'loop': {
        // A search has several exits and few rounds, so copies would only spread its branch history.
        let exits = 0;
        forEachStatement(
          node.body,
          (each) => each.kind === 'break' && each.label === node.label && exits++,
        );
        const round = inner(node.body);
        return [`l${node.label}: for (;;) {`, ...(exits === 1 ? repeatIfShort(round) : round), '}'];
      }
      case 'break':
        return [`break l${node.label};`];
      case 'raise':
        return [`return { message: ${node.message}, index: ${print(node.index)} };`];
    }
  });
}
