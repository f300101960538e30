import type { Block, Statement, Variable } from './kernel.js';
import { forEachOperand, forEachStatement } from './walk.js';

/** The variables whose values can reach a store, a test or an error. */
function liveVariables(body: Block): Set<Variable> {
  const assignments = new Map<Variable, Statement[]>();
  const pending: Statement[] = [];
  forEachStatement(body, (statement) => {
    if (statement.kind !== 'assign') pending.push(statement);
    else if (!assignments.get(statement.variable)?.push(statement))
      assignments.set(statement.variable, [statement]);
  });
  const live = new Set<Variable>();
  for (const statement of pending) {
    forEachOperand(statement, (operand) => {
      if (operand.kind !== 'variable' || live.has(operand)) return;
      live.add(operand);
      pending.push(...(assignments.get(operand) ?? []));
    });
  }
  return live;
}

/** Shader compilers allow only so much nesting. */
const MOST_NESTED_EXITS = 8;

/** Turns `if (test) { …; break end; } rest` into `if (test) { …; break end; } else { rest }`. */
function nestAfterExits(block: Block, ending: readonly number[]): Block {
  const leaves = (side: Block): boolean => {
    const last = side.at(-1);
    return last?.kind === 'if'
      ? leaves(last.yes) && leaves(last.no)
      : last?.kind === 'break' && ending.includes(last.label);
  };
  const exits = block
    .slice(0, -1)
    .filter((node) => node.kind === 'if' && (leaves(node.yes) || leaves(node.no)));
  const [first] = exits;
  if (first?.kind !== 'if' || exits.length > MOST_NESTED_EXITS) return block;
  const at = block.indexOf(first);
  const side = leaves(first.yes) ? 'no' : 'yes';
  return [...block.slice(0, at), { ...first, [side]: [...first[side], ...block.slice(at + 1)] }];
}

/**
 * Removes what has no effect, and the breaks that an `else` can stand for. The front end loads every input and every component without asking
 * whether it is used, and relies on this.
 */
export function prune(body: Block): Block {
  const live = liveVariables(body);
  const targets = new Set<number>();
  forEachStatement(body, (statement) => statement.kind === 'break' && targets.add(statement.label));
  const sameAs = new Map<number, number>();
  let changed = false;
  const replacedBy = (block: Block): Block => ((changed = true), block);

  /** @param ending - The labels of the blocks that end where this one does. */
  const sweep = (block: Block, ending: readonly number[]): Block =>
    nestAfterExits(block, ending).flatMap((statement, at, { length }): Block => {
      const next = at === length - 1 ? ending : [];
      switch (statement.kind) {
        case 'assign':
          return live.has(statement.variable) ? [statement] : replacedBy([]);
        case 'break':
          if (sameAs.has(statement.label))
            return replacedBy([{ ...statement, label: sameAs.get(statement.label)! }]);
          return next.includes(statement.label) ? replacedBy([]) : [statement];
        case 'if': {
          const [yes, no] = [sweep(statement.yes, next), sweep(statement.no, next)];
          return yes.length + no.length > 0 ? [{ ...statement, yes, no }] : replacedBy([]);
        }
        case 'block': {
          const inner = sweep(statement.body, [...next, statement.label]);
          return targets.has(statement.label) ? [{ ...statement, body: inner }] : replacedBy(inner);
        }
        case 'loop': {
          // Leaving a block that ends with the loop is leaving the loop, which is simpler without labels.
          for (const label of next) sameAs.set(label, statement.label);
          const inner = sweep(statement.body, []);
          for (const label of next) sameAs.delete(label);
          return [{ ...statement, body: inner }];
        }
        default:
          return [statement];
      }
    });

  const swept = sweep(body, []);
  return changed ? prune(swept) : swept;
}
