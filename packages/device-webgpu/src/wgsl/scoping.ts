import { type Block, forEachOperand, type Variable } from '@meshwright/worklet/internal';

/**
 * The variables that cannot be a `let`: those assigned twice, or used where their one assignment is
 * out of scope. Shader compilers take far longer over a `var`.
 */
export function variablesNeedingVar(body: Block): Set<Variable> {
  const [needing, assigned, inScope] = [
    new Set<Variable>(),
    new Set<Variable>(),
    new Set<Variable>(),
  ];
  const walk = (block: Block): void => {
    for (const node of block) {
      forEachOperand(
        node,
        (operand) => operand.kind === 'variable' && !inScope.has(operand) && needing.add(operand),
      );
      if ('variable' in node) {
        if (node.kind === 'atomic' || assigned.has(node.variable)) needing.add(node.variable);
        for (const set of [assigned, inScope]) set.add(node.variable);
      }
      if (node.kind === 'if') [node.yes, node.no].forEach(walk);
      if ('body' in node) walk(node.body);
    }
    for (const node of block) if ('variable' in node) inScope.delete(node.variable);
  };
  walk(body);
  return needing;
}
