import {
  type Block,
  machineTypeOf,
  type Statement,
  type Variable,
} from '@meshwright/worklet/internal';
import type { ExpressionPrinter } from './expressions.js';
import { storeElement, wordAt, type Words } from './storage.js';
import { wgslType, wrapTo } from './types.js';

/** A block or a loop that is being printed. */
interface Construct {
  readonly label: number;
  /** Whether a `break` from a construct inside it ends here. */
  caught: boolean;
  /** Whether one passes through it on its way further out. */
  passed: boolean;
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/**
 * Prints a kernel's statements as WGSL. That has no labels, so every block is a loop that runs
 * once, and a `break` over several levels names its target in the variable `leaving`.
 */
export class StatementPrinter {
  readonly #open: Construct[] = [];

  /** @param raised - Where a raised error is recorded: a count, a message and an index. */
  constructor(
    readonly expressions: ExpressionPrinter,
    readonly vars: ReadonlySet<Variable>,
    readonly raised: () => Words,
  ) {}

  print(block: Block): string[] {
    return block.flatMap((statement) => this.#statement(statement));
  }

  #statement(node: Statement): string[] {
    const { expressions } = this;
    switch (node.kind) {
      case 'assign':
        return [
          `${this.vars.has(node.variable) ? '' : 'let '}v${node.variable.id} = ${expressions.print(node.value, expressions.types.typeOf(node.variable))};`,
        ];
      case 'store': {
        const { array } = node;
        const [index, value] = [
          expressions.index(node.index),
          expressions.print(node.value, machineTypeOf(array.type)),
        ];
        if (array.kind === 'buffer')
          return [storeElement(expressions.wordsOf(array), array.type, index, value)];
        return [`a${array.id}[${index}] = ${wrapTo(array.type, value)};`];
      }
      case 'clear':
        return [
          `a${node.array.id} = array<${wgslType[machineTypeOf(node.array.type)]}, ${node.array.length}>();`,
        ];
      case 'atomic':
        return this.#atomic(node);
      case 'if': {
        const otherwise = node.no.length > 0 ? ['} else {', ...indent(this.print(node.no))] : [];
        return [
          `if (${expressions.print(node.test, 'bool')}) {`,
          ...indent(this.print(node.yes)),
          ...otherwise,
          '}',
        ];
      }
      case 'block':
      case 'loop':
        return this.#construct(node);
      case 'break':
        return this.#break(node.label);
      case 'raise': {
        const [count, message, index] = ['0u', '1u', '2u'].map(
          (at) => `&${wordAt(this.raised(), at)}`,
        );
        const record = `atomicStore(${message}, ${node.message}u); atomicStore(${index}, ${expressions.index(node.index)});`;
        return [`if (atomicExchange(${count}, 1u) == 0u) { ${record} }`, 'return;'];
      }
    }
  }

  #construct({ kind, label, body }: Extract<Statement, { kind: 'block' | 'loop' }>): string[] {
    const construct = { label, caught: false, passed: false };
    this.#open.push(construct);
    const lines = [...this.print(body), ...(kind === 'block' ? ['break;'] : [])];
    this.#open.pop();
    return [
      'loop {',
      ...indent(lines),
      '}',
      ...(construct.caught ? [`if (leaving == ${label}) { leaving = 0; }`] : []),
      ...(construct.passed ? ['if (leaving != 0) { break; }'] : []),
    ];
  }

  #break(label: number): string[] {
    const target = this.#open.findLastIndex((construct) => construct.label === label);
    const between = this.#open.slice(target + 1);
    if (between.length === 0) return ['break;'];
    this.#open[target].caught = true;
    for (const construct of between) construct.passed = true;
    return [`leaving = ${label};`, 'break;'];
  }

  #atomic({
    operation,
    array,
    index,
    operands,
    variable,
  }: Extract<Statement, { kind: 'atomic' }>): string[] {
    const { expressions } = this;
    const type = machineTypeOf(array.type);
    const place = `&${wordAt(expressions.wordsOf(array), expressions.index(index))}`;
    const [old, a, b] = [
      `v${variable.id}`,
      ...operands.map((operand) => expressions.print(operand, type)),
    ];
    const keep = (word: string): string => `${old} = bitcast<${wgslType[type]}>(${word});`;

    // WGSL's exchange may fail for no reason, and the words are unsigned, so these take a loop.
    const isExtreme = operation === 'min' || operation === 'max';
    if (operation === 'compareExchange' || (isExtreme && type === 'int')) {
      const settled = isExtreme ? `${operation}(${old}, ${a}) == ${old}` : `${old} != ${a}`;
      const exchange = `atomicCompareExchangeWeak(${place}, bitcast<u32>(${old}), bitcast<u32>(${b ?? a})).exchanged`;
      return [
        'loop {',
        ...indent([keep(`atomicLoad(${place})`), `if (${settled} || ${exchange}) { break; }`]),
        '}',
      ];
    }
    return [
      keep(
        `atomic${operation[0].toUpperCase()}${operation.slice(1)}(${place}, bitcast<u32>(${a}))`,
      ),
    ];
  }
}
