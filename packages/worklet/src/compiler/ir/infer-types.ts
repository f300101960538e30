import type { ScalarType } from '@meshwright/types';
import type { Expression, Kernel, Statement, Variable } from './kernel.js';
import { forEachExpression, forEachStatement, operandsOf } from './walk.js';

/** The type of an expression on a device that has no universal number. */
export type MachineType = 'bool' | 'int' | 'uint' | 'float' | 'int64' | 'uint64';

/** `open` is a whole number that nothing has made an integer or a float yet, such as a literal. */
type Inferred = MachineType | 'open';

const rank: readonly Inferred[] = ['open', 'bool', 'int', 'uint', 'float', 'int64', 'uint64'];
const join = (...types: Inferred[]): Inferred =>
  rank[Math.max(...types.map((type) => rank.indexOf(type)))];
const isInteger = (type: Inferred): boolean => type === 'int' || type === 'uint';

const BITWISE = ['&', '|', '^', '<<', '>>', '>>>'];
const ROUNDING = ['floor', 'ceil', 'trunc', 'round'];
const KEEPING_TYPE = ['abs', 'sign', 'min', 'max', ...ROUNDING];

/** The machine type that holds values of a scalar type. */
export function machineTypeOf(type: ScalarType): MachineType {
  if (type.isFloat) return 'float';
  if (type.isBigInt) return type.isSigned ? 'int64' : 'uint64';
  return type.name === 'uint32' ? 'uint' : 'int';
}

/** The dividend and divisor, if `expression` is a division. */
export function divisionIn(expression: Expression): [Expression, Expression] | undefined {
  return expression.kind === 'binary' && expression.operator === '/'
    ? [expression.left, expression.right]
    : undefined;
}

/** The types of a kernel's expressions. */
export interface KernelTypes {
  /** The type of `expression`. A whole-number literal takes the type that is `wanted` of it. */
  typeOf(expression: Expression, wanted?: MachineType): MachineType;
  /** The type in which `expressions` are compared or combined. */
  commonType(expressions: readonly Expression[], wanted?: MachineType): MachineType;
}

/**
 * Tells integers from floats by declared types and operations, never by how a literal is spelled.
 *
 * A variable has the widest type assigned to it. One that only ever holds sums and products of
 * whole literals is an integer if it serves as an index, has its bits used or meets an integer,
 * and otherwise a float. A rounded quotient of integers is an integer.
 */
export function inferTypes(kernel: Kernel): KernelTypes {
  const types = new Map<Variable, Inferred>();
  let changed = false;

  function infer(node: Expression): Inferred {
    if (node.sort === 'boolean') return 'bool';
    switch (node.kind) {
      case 'literal': {
        if (typeof node.value === 'bigint') return node.value >= 2n ** 63n ? 'uint64' : 'int64';
        const value = node.value as number;
        if (Object.is(value, value | 0)) return 'open';
        return Object.is(value, value >>> 0) ? 'uint' : 'float';
      }
      case 'variable':
        return node.type ? machineTypeOf(node.type) : (types.get(node) ?? 'open');
      case 'load':
        return machineTypeOf(node.array.type);
      case 'convert':
        return machineTypeOf(node.type);
      case 'select':
        return join(infer(node.yes), infer(node.no));
      case 'math': {
        if (node.name === 'imul' || node.name === 'clz32') return 'int';
        const division = ROUNDING.includes(node.name) ? divisionIn(node.operands[0]) : undefined;
        const type = join(...(division ?? node.operands).map(infer));
        return KEEPING_TYPE.includes(node.name) ? type : 'float';
      }
      case 'binary':
        // A shift by a known, non-zero amount clears the top bit, so either type would hold the result.
        if (node.operator === '>>>')
          return node.right.kind === 'literal' && Number(node.right.value) & 31 ? 'int' : 'uint';
        if (BITWISE.includes(node.operator)) return 'int';
        return node.operator === '/' ? 'float' : join(infer(node.left), infer(node.right));
      default: {
        const type = infer(operandsOf(node)[0]);
        return (node.kind === 'unary' && node.operator === '~') || type === 'uint' ? 'int' : type;
      }
    }
  }

  function widen(variable: Variable, type: Inferred): void {
    const wider = join(infer(variable), type);
    if (variable.type || wider === infer(variable)) return;
    types.set(variable, wider);
    changed = true;
  }

  /** Makes integers of the open variables in `node`. */
  function demandInteger(node: Expression): void {
    if (infer(node) !== 'open') return;
    if (node.kind === 'variable') widen(node, 'int');
    else (divisionIn(operandsOf(node)[0] ?? node) ?? operandsOf(node)).forEach(demandInteger);
  }

  function findDemands(node: Expression | Statement): void {
    const operands = operandsOf(node);
    if ('index' in node) demandInteger(node.index);
    if (node.kind === 'assign' && isInteger(infer(node.variable))) demandInteger(node.value);
    if (node.kind === 'store' && !node.array.type.isFloat) demandInteger(node.value);
    const onBits = 'operator' in node && (node.operator === '~' || BITWISE.includes(node.operator));
    const combines = node.kind === 'binary' ? node.operator !== '/' : node.kind === 'math';
    if (onBits) operands.flatMap((each) => divisionIn(each) ?? each).forEach(demandInteger);
    else if (combines && operands.some((each) => isInteger(infer(each))))
      operands.forEach(demandInteger);
  }

  function settle(step: () => void): void {
    do {
      changed = false;
      step();
    } while (changed);
  }

  const flow = (): void =>
    forEachStatement(
      kernel.body,
      (node) => node.kind === 'assign' && widen(node.variable, infer(node.value)),
    );
  settle(flow);
  settle(() => {
    forEachStatement(kernel.body, findDemands);
    forEachExpression(kernel.body, findDemands);
    flow();
  });
  // What is left never meets an integer, so nothing that is one depends on it.
  for (const variable of kernel.variables)
    if (infer(variable) === 'open') types.set(variable, 'float');

  const commonType = (
    expressions: readonly Expression[],
    wanted: MachineType = 'int',
  ): MachineType => {
    const type = join(...expressions.map(infer));
    return type === 'open' ? wanted : type;
  };
  return { commonType, typeOf: (expression, wanted) => commonType([expression], wanted) };
}
