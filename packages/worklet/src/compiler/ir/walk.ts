import type { Block, Expression, Statement } from './kernel.js';

/** The expressions directly inside an expression or a statement. */
export function operandsOf(node: Expression | Statement): readonly Expression[] {
  switch (node.kind) {
    case 'load':
    case 'raise':
      return [node.index];
    case 'unary':
    case 'is-finite':
    case 'convert':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'math':
      return node.operands;
    case 'select':
      return [node.test, node.yes, node.no];
    case 'assign':
      return [node.value];
    case 'store':
      return [node.index, node.value];
    case 'atomic':
      return [node.index, ...node.operands];
    case 'if':
      return [node.test];
    default:
      return [];
  }
}

/** Calls `visit` with every statement, at any depth. */
export function forEachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    if (statement.kind === 'if') {
      forEachStatement(statement.yes, visit);
      forEachStatement(statement.no, visit);
    } else if (statement.kind === 'block' || statement.kind === 'loop') {
      forEachStatement(statement.body, visit);
    }
  }
}

/** Calls `visit` with every expression inside `node`, at any depth, but not in nested statements. */
export function forEachOperand(
  node: Expression | Statement,
  visit: (expression: Expression) => void,
): void {
  for (const operand of operandsOf(node)) {
    visit(operand);
    forEachOperand(operand, visit);
  }
}

/** Calls `visit` with every expression in `block`, at any depth. */
export function forEachExpression(block: Block, visit: (expression: Expression) => void): void {
  forEachStatement(block, (statement) => forEachOperand(statement, visit));
}
