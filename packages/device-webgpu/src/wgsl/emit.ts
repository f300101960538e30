import { inferTypes, type Kernel, machineTypeOf } from '@meshwright/worklet/internal';
import type { Bindings } from './bindings.js';
import { ExpressionPrinter } from './expressions.js';
import { variablesNeedingVar } from './scoping.js';
import { StatementPrinter } from './statements.js';
import { wgslType } from './types.js';

export const INVOCATIONS_PER_GROUP = 64;

/** The uniforms of a kernel, which follow the word that holds its number of invocations. */
function readUniforms({ uniforms }: Kernel, bindings: Bindings): string[] {
  let word = 1;
  return uniforms.map(({ id, type }) => {
    const first = bindings.uniform(word++);
    const value = type!.isBigInt
      ? `vec2u(${first}, ${bindings.uniform(word++)})`
      : `bitcast<${wgslType[machineTypeOf(type!)]}>(${first})`;
    return `let v${id} = ${value};`;
  });
}

function findPosition({ lattice, invocation }: Kernel, expressions: ExpressionPrinter): string[] {
  let rest = `v${invocation.id}`;
  return (lattice?.position ?? []).map(({ id }, axis) => {
    const size = lattice!.sizes[axis] && expressions.print(lattice!.sizes[axis], 'int');
    const line = `let v${id} = ${size ? `${rest} % ${size}` : rest};`;
    rest = `(${rest} / ${size})`;
    return line;
  });
}

/** The compute shader for a kernel. If it can raise an error, a buffer for that follows its own. */
export function emitWgsl(kernel: Kernel, bindings: Bindings): string {
  const { buffers, variables, localArrays, invocation, body } = kernel;
  const types = inferTypes(kernel);
  const expressions = new ExpressionPrinter(types, ({ slot }) =>
    bindings.words(buffers.findIndex((buffer) => buffer.slot === slot)),
  );
  const vars = variablesNeedingVar(body);
  const statements = new StatementPrinter(expressions, vars, () => bindings.words(buffers.length));
  const lines = [
    `let invocation = (${bindings.firstGroup} + group.x) * ${INVOCATIONS_PER_GROUP}u + lane;`,
    `if (invocation >= ${bindings.uniform(0)}) { return; }`,
    `let v${invocation.id} = i32(invocation);`,
    ...readUniforms(kernel, bindings),
    ...findPosition(kernel, expressions),
    ...variables
      .filter((variable) => vars.has(variable))
      .map((variable) => `var v${variable.id}: ${wgslType[types.typeOf(variable)]};`),
    ...localArrays.map(
      ({ id, type, length }) => `var a${id}: array<${wgslType[machineTypeOf(type)]}, ${length}>;`,
    ),
    'var leaving = 0;',
    ...statements.print(body),
  ];
  return [
    `@compute @workgroup_size(${INVOCATIONS_PER_GROUP})`,
    'fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {',
    ...lines.map((line) => `  ${line}`),
    '}',
  ].join('\n');
}
