import type { Memory } from '@meshwright/arrays/internal';
import type { Scalar, WorkletError } from '@meshwright/types';
import { type Worklet, workletError } from '../definition/worklet.js';
import type { Launch } from '../launch/launch.js';
import { bindInvocation } from './binding/invocation.js';
import { Slots } from './binding/slots.js';
import { Refusal } from './front-end/refusal.js';
import { Builder } from './ir/builder.js';
import type { Block, Buffer, BufferUse, Kernel, LocalArray, Variable } from './ir/kernel.js';
import { prune } from './ir/prune.js';
import { forEachExpression, forEachStatement } from './ir/walk.js';

/** The layouts remembered for each worklet. The one used longest ago makes way for a new one. */
const MOST_KERNELS = 256;

/** A kernel, and the data of one launch of it. */
export interface CompiledLaunch {
  /** The same object for every launch of a worklet with the same layout, so devices can cache by it. */
  readonly kernel: Kernel;
  readonly memories: readonly Memory[];
  readonly uniforms: readonly Scalar[];
}

const kernels = new WeakMap<Worklet, Map<string, Kernel>>();

/** What is left in use after pruning. */
function resourcesOf(body: Block): Pick<Kernel, 'buffers' | 'variables' | 'localArrays'> {
  const variables = new Set<Variable>();
  const [arrays, written, atomic] = [0, 1, 2].map(() => new Set<Buffer | LocalArray>());
  forEachExpression(body, (node) => {
    if (node.kind === 'load') arrays.add(node.array);
    if (node.kind === 'variable' && !node.type) variables.add(node);
  });
  forEachStatement(body, (node) => {
    if ('variable' in node) variables.add(node.variable);
    if ('array' in node) [arrays, written].forEach((set) => set.add(node.array));
    if (node.kind === 'atomic') atomic.add(node.array);
  });
  const useOf = (array: Buffer): BufferUse => ({
    ...array,
    written: written.has(array),
    atomic: atomic.has(array),
  });
  return {
    variables: [...variables],
    buffers: [...arrays].filter((array) => array.kind === 'buffer').map(useOf),
    localArrays: [...arrays].filter((array) => array.kind === 'local-array'),
  };
}

function translate(
  worklet: Worklet,
  { uniforms }: Slots,
  emit: ReturnType<typeof bindInvocation>,
): Kernel {
  const code = new Builder(uniforms.length);
  try {
    const indices = emit(code);
    const body = prune(code.current);
    return {
      name: worklet.name,
      uniforms,
      ...indices,
      ...resourcesOf(body),
      body,
      messages: code.messages,
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const where = error.excerpt === undefined ? '' : `, in \`${error.excerpt}\``;
    throw workletError(worklet, `${error.problem}${where}. ${error.remedy}`);
  }
}

/** Compiles a launch's worklet for the layout of its arguments, or finds it compiled already. */
export function compile(launch: Launch): CompiledLaunch {
  const { worklet } = launch;
  const slots = new Slots();
  const emit = bindInvocation(slots, launch);

  const known = kernels.get(worklet) ?? new Map<string, Kernel>();
  const kernel = known.get(slots.key) ?? translate(worklet, slots, emit);
  known.delete(slots.key);
  kernels.set(worklet, known.set(slots.key, kernel));
  if (known.size > MOST_KERNELS) known.delete(known.keys().next().value!);
  return { kernel, memories: slots.memories, uniforms: slots.values };
}

/** The error for a body that called `raise(message)` at the input `index`. */
export function raisedError(
  worklet: Pick<Worklet, 'name'>,
  message: string,
  index: number,
): WorkletError {
  return workletError(worklet, `${message} (at index ${index})`);
}
