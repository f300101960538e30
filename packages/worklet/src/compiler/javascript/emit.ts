import type { Scalar, TypedArray } from '@meshwright/types';
import type { Kernel, Variable } from '../ir/kernel.js';
import { arrayName, print, wordsName } from './expressions.js';
import { indent, printBlock, repeatIfShort } from './statements.js';

/** What a body raised: a place in {@link Kernel.messages}, and the index of its input. */
export interface Raised {
  readonly message: number;
  readonly index: number;
}

/** Runs the invocations from `begin` up to `end`. `buffers` follows {@link Kernel.buffers}. */
export type RangeFunction = (
  buffers: readonly TypedArray[],
  uniforms: readonly Scalar[],
  begin: number,
  end: number,
) => Raised | undefined;

/**
 * Local arrays are made once, outside the function and the engine's heap. It can then compile their
 * addresses and lengths in, and drop the bounds checks of constant indices.
 */
function localArrays(kernel: Kernel): string[] {
  return kernel.localArrays.map((array) => {
    const bytes = array.length * array.type.bytes;
    return `const ${arrayName(array)} = new ${array.type.Array.name}(new ArrayBuffer(${bytes}));`;
  });
}

function prologue({ buffers, uniforms, variables }: Kernel): string[] {
  // These tell the engine what a uniform is, so that the loop need not check.
  const hint = ({ type }: Variable): string =>
    type!.name === 'int32' ? ' | 0' : type!.isBigInt ? '' : ' * 1';
  const zeros = { number: '0', boolean: 'false', bigint: '0n' };
  return [
    ...buffers.flatMap((buffer, at) => {
      const name = arrayName(buffer);
      const words = `const ${wordsName(buffer)} = new Int32Array(${name}.buffer, ${name}.byteOffset, 2 * ${name}.length);`;
      return [`const ${name} = buffers[${at}];`, ...(buffer.type.isBigInt ? [words] : [])];
    }),
    ...uniforms.map((uniform, at) => `const ${print(uniform)} = uniforms[${at}]${hint(uniform)};`),
    ...variables.map((variable) => `let ${print(variable)} = ${zeros[variable.sort]};`),
  ];
}

/** The lines that find the first invocation's position in the grid, and that step to the next. */
function latticeCounters({ lattice }: Kernel): [start: string[], advance: string[]] {
  if (!lattice) return [[], []];
  const [position, sizes] = [lattice.position.map(print), lattice.sizes.map(print)];
  const start = position.map((name, axis) => {
    const slower = sizes
      .slice(0, axis)
      .reduce((rest, size) => `(${rest} / ${size} | 0)`, '(begin | 0)');
    return `let ${name} = ${slower}${axis < sizes.length ? ` % ${sizes[axis]}` : ''};`;
  });
  const advance = sizes.reduceRight(
    (carry, size, axis) =>
      `if (++${position[axis]} === ${size}) { ${position[axis]} = 0; ${carry} }`,
    `${position.at(-1)}++;`,
  );
  return [start, [advance]];
}

/**
 * The source of a script that returns the kernel's {@link RangeFunction}.
 *
 * @param concurrent - Whether other threads run the kernel at the same time.
 */
function emitJavaScript(kernel: Kernel, concurrent: boolean): string {
  const index = print(kernel.invocation);
  const [start, advance] = latticeCounters(kernel);
  return [
    "'use strict';",
    'const toBigInt = (x) => (Number.isFinite(x) ? BigInt(Math.trunc(x)) : 0n);',
    ...localArrays(kernel),
    // The name is for profilers.
    `return function worklet_${kernel.name.replace(/\W/g, '_')}(buffers, uniforms, begin, end) {`,
    ...indent([
      ...prologue(kernel),
      ...start,
      `for (let ${index} = begin | 0, last = end | 0; ; ) {`,
      ...indent(
        repeatIfShort([
          `if (${index} >= last) return;`,
          ...printBlock(kernel.body, concurrent),
          ...advance,
          `${index}++;`,
        ]),
      ),
      '}',
    ]),
    '};',
  ].join('\n');
}

/** A kernel as JavaScript. */
export interface Program {
  readonly source: string;
  readonly run: RangeFunction;
}

const programs = {
  alone: new WeakMap<Kernel, Program>(),
  concurrent: new WeakMap<Kernel, Program>(),
};

/**
 * The kernel as a function of its own. Engines specialise a function on the array types that it
 * has seen, so one shared between layouts would be several times slower.
 */
export function programOf(kernel: Kernel, concurrent: boolean): Program {
  const differs = concurrent && kernel.buffers.some((buffer) => buffer.atomic);
  const cache = differs ? programs.concurrent : programs.alone;
  let program = cache.get(kernel);
  if (!program) {
    const source = emitJavaScript(kernel, differs);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    const script = new Function(source) as () => RangeFunction;
    cache.set(kernel, (program = { source, run: script() }));
  }
  return program;
}
