import type { Words } from './storage.js';

/** What a shader does with a buffer. `atomic` also covers writing parts of words. */
export type Access = 'read' | 'write' | 'atomic';

/**
 * The interface of every shader. Binding 0 holds uniform words: the first workgroup of this
 * dispatch, then the start of each packed buffer, then the shader's own. The storage buffers follow,
 * those that are `packed` all in the last binding.
 */
export interface Layout {
  readonly accesses: readonly Access[];
  /** The places in `accesses` of the buffers that share a binding. */
  readonly packed: readonly number[];
  /** The number of the shader's own uniform words. */
  readonly wordCount: number;
}

/** The size of binding 0, in words. */
export function uniformWordCount({ packed, wordCount }: Layout): number {
  return 4 * Math.ceil((1 + packed.length + wordCount) / 4);
}

/** The access of each storage binding. */
export function bindingAccesses({ accesses, packed }: Layout): Access[] {
  const own = accesses.filter((_, n) => !packed.includes(n));
  return packed.length === 0
    ? own
    : [...own, packed.every((n) => accesses[n] === 'read') ? 'read' : 'atomic'];
}

const uniformAt = (word: number): string => `uniforms[${word >> 2}][${word & 3}]`;

/** How a shader's text refers to the parts of its layout. */
export interface Bindings {
  readonly declarations: string;
  /** What to add to the workgroup's id, as a large launch is split into several dispatches. */
  readonly firstGroup: string;
  uniform(word: number): string;
  words(buffer: number): Words;
}

export function bindingsFor(layout: Layout): Bindings {
  const { packed } = layout;
  const accesses = bindingAccesses(layout);
  const storage = accesses.map((access, n) => {
    const [mode, word] = [
      access === 'read' ? 'read' : 'read_write',
      access === 'atomic' ? 'atomic<u32>' : 'u32',
    ];
    return `@group(0) @binding(${n + 1}) var<storage, ${mode}> b${n}: array<${word}>;`;
  });
  return {
    declarations: [
      `@group(0) @binding(0) var<uniform> uniforms: array<vec4u, ${uniformWordCount(layout) / 4}>;`,
      ...storage,
    ].join('\n'),
    firstGroup: uniformAt(0),
    uniform: (word) => uniformAt(1 + packed.length + word),
    words(buffer) {
      const inPack = packed.indexOf(buffer);
      const n =
        inPack >= 0
          ? accesses.length - 1
          : buffer - packed.filter((other) => other < buffer).length;
      return {
        binding: `b${n}`,
        base: inPack >= 0 ? uniformAt(1 + inPack) : undefined,
        atomic: accesses[n] === 'atomic',
      };
    },
  };
}
