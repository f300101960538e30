import {
  type Buffer,
  divisionIn,
  type Expression,
  type KernelTypes,
  type MachineType,
  machineTypeOf,
} from '@meshwright/worklet/internal';
import { loadElement, type Words } from './storage.js';
import { coerce, isWide, printLiteral, wrapTo } from './types.js';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const COMPARISONS: Readonly<Record<string, string>> = {
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
  '===': '==',
  '!==': '!=',
};
const WIDE_ARITHMETIC: Readonly<Record<string, string>> = {
  '+': 'add64',
  '-': 'subtract64',
  '*': 'multiply64',
};
const ROUNDINGS = ['floor', 'ceil', 'trunc', 'round'];

/** The functions of `Math` that WGSL lacks or means differently by. */
const FLOAT_FUNCTIONS: Readonly<Record<string, string>> = {
  atan2: 'angle',
  fround: '',
  max: 'maxFloat',
  min: 'minFloat',
  pow: 'power',
  round: 'roundUp',
  sign: 'signFloat',
};

/** Prints a kernel's expressions as WGSL. */
export class ExpressionPrinter {
  constructor(
    readonly types: KernelTypes,
    readonly wordsOf: (buffer: Buffer) => Words,
  ) {}

  /** `node` as a value of type `wanted`. */
  print(node: Expression, wanted: MachineType): string {
    if (node.kind === 'literal') return printLiteral(node.value, wanted);
    const quotient =
      wanted === 'int' || wanted === 'uint'
        ? this.#integerQuotient(node, 'trunc', wanted)
        : undefined;
    if (quotient) return quotient;
    const type = this.types.typeOf(node, wanted === 'float' ? wanted : 'int');
    return coerce(this.#printAs(node, type), type, wanted);
  }

  /** `node` as an index into an array. */
  index(node: Expression): string {
    return this.print(node, 'uint');
  }

  /** `node` in its own `type`. */
  #printAs(node: Exclude<Expression, Of<'literal'>>, type: MachineType): string {
    switch (node.kind) {
      case 'variable':
        return `v${node.id}`;
      case 'load': {
        const { array } = node;
        const index = this.index(node.index);
        return array.kind === 'buffer'
          ? loadElement(this.wordsOf(array), array.type, index)
          : `a${array.id}[${index}]`;
      }
      case 'unary':
        if (node.operator === 'truthy') return this.print(node.operand, 'bool');
        return `(${node.operator}${this.print(node.operand, type)})`;
      case 'binary':
        return this.#binary(node, type);
      case 'math':
        return this.#math(node, type);
      case 'is-finite':
        return `isFinite(${this.print(node.operand, 'float')})`;
      case 'select':
        return `select(${this.print(node.no, type)}, ${this.print(node.yes, type)}, ${this.print(node.test, 'bool')})`;
      case 'convert': {
        const converted = this.print(node.operand, machineTypeOf(node.type));
        return node.exact ? converted : wrapTo(node.type, converted);
      }
    }
  }

  /** The rounded quotient, if `node` divides one integer by another. No float takes part in it. */
  #integerQuotient(node: Expression, rounding: string, wanted: MachineType): string | undefined {
    const parts = divisionIn(node);
    const type = parts && this.types.commonType(parts);
    if (!parts || (type !== 'int' && type !== 'uint')) return undefined;
    const name = `${rounding}Divide${type === 'uint' ? 'Unsigned' : ''}`;
    return coerce(
      `${name}(${this.print(parts[0], type)}, ${this.print(parts[1], type)})`,
      type,
      wanted,
    );
  }

  #comparison({ operator, left, right }: Of<'binary'>): string {
    const [symbol, type] = [COMPARISONS[operator], this.types.commonType([left, right])];
    if (type === 'float' && left === right && (symbol === '!=' || symbol === '==')) {
      return `(${symbol === '==' ? '!' : ''}isNaN(${this.print(left, type)}))`;
    }
    const sides = [left, right].map((side) => this.types.typeOf(side));
    if (!isWide(type) && !(type === 'uint' && sides.includes('int'))) {
      return `(${this.print(left, type)} ${symbol} ${this.print(right, type)})`;
    }
    // In 64 bits, where a signed and an unsigned side both fit.
    const [a, b] = [left, right].map(
      (side, n) => `${this.print(side, 'int64')}, ${sides[n] !== 'uint64'}`,
    );
    return `(compare64(${a}, ${b}) ${symbol} 0)`;
  }

  #binary(node: Of<'binary'>, type: MachineType): string {
    const { operator, left, right } = node;
    if (operator in COMPARISONS) return this.#comparison(node);
    if (operator === '<<' || operator === '>>' || operator === '>>>') {
      const shifted = operator === '>>>' ? 'uint' : 'int';
      // Through a function, as a constant that loses bits would be a compile error.
      const value =
        left.kind === 'literal'
          ? `bitcast<${shifted === 'int' ? 'i32' : 'u32'}>(unknown(${this.print(left, 'uint')}))`
          : this.print(left, shifted);
      return coerce(
        `(${value} ${operator.slice(0, 2)} (${this.print(right, 'uint')} & 31u))`,
        shifted,
        type,
      );
    }
    const [a, b] = [this.print(left, type), this.print(right, type)];
    if (isWide(type)) return `${WIDE_ARITHMETIC[operator]}(${a}, ${b})`;
    if (operator === '%' && type !== 'float')
      return `remainder${type === 'uint' ? 'Unsigned' : ''}(${a}, ${b})`;
    // No expression has effects, so `&&` and `||` need not branch.
    return `(${a} ${operator[0]} ${b})`;
  }

  #math({ name, operands }: Of<'math'>, type: MachineType): string {
    const args = operands.map((operand) => this.print(operand, type));
    if (name === 'imul') return `(${args.join(' * ')})`;
    if (name === 'clz32') return `countLeadingZeros(${args[0]})`;
    if (name === 'hypot') return `sqrt(${args.map((arg) => `square(${arg})`).join(' + ')})`;
    if (name === 'pow' && operands[1].kind === 'literal' && operands[1].value === 2)
      return `square(${args[0]})`;
    if (type === 'float') return `${FLOAT_FUNCTIONS[name] ?? name}(${args.join(', ')})`;
    if (ROUNDINGS.includes(name)) return this.#integerQuotient(operands[0], name, type) ?? args[0];
    return name === 'sign' && type === 'uint'
      ? `min(${args[0]}, 1u)`
      : `${name}(${args.join(', ')})`;
  }
}
