// Every buffer is an array of 32-bit words, whatever it holds, so that any of them can share a binding.
import type { ScalarType } from '@meshwright/types';
import { machineTypeOf } from '@meshwright/worklet/internal';
import { wgslType, wrapTo } from './types.js';

/** Where a buffer's words are in a shader. */
export interface Words {
  /** The name of the binding. */
  readonly binding: string;
  /** An expression for the buffer's first word, if it shares the binding. */
  readonly base?: string;
  readonly atomic: boolean;
}

/** The word numbered `at`, as something that can be assigned or pointed to. */
export function wordAt({ binding, base }: Words, at: string): string {
  return `${binding}[${base ? `${base} + ${at}` : at}]`;
}

function loadWord(words: Words, at: string): string {
  return words.atomic ? `atomicLoad(&${wordAt(words, at)})` : wordAt(words, at);
}

function storeWord(words: Words, at: string, value: string): string {
  return words.atomic
    ? `atomicStore(&${wordAt(words, at)}, ${value});`
    : `${wordAt(words, at)} = ${value};`;
}

/** The word that holds element `index` of an 8- or 16-bit type, and how far up in it. */
function placeInWord({ bytes }: ScalarType, index: string): [word: string, shift: string] {
  return [`(${index} / ${4 / bytes}u)`, `((${index} % ${4 / bytes}u) * ${8 * bytes}u)`];
}

/** @param index - A `u32`. */
export function loadElement(words: Words, type: ScalarType, index: string): string {
  if (type.isBigInt)
    return `vec2u(${loadWord(words, `2u * ${index}`)}, ${loadWord(words, `2u * ${index} + 1u`)})`;
  if (type.bytes >= 4)
    return `bitcast<${wgslType[machineTypeOf(type)]}>(${loadWord(words, index)})`;
  const [word, shift] = placeInWord(type, index);
  return wrapTo(type, `i32(${loadWord(words, word)} >> ${shift})`);
}

/** Statements that store `value`, which has the machine type of `type`, at the `u32` `index`. */
export function storeElement(words: Words, type: ScalarType, index: string, value: string): string {
  const block = (...lines: string[]): string =>
    `{ let at = ${index}; let value = ${value}; ${lines.join(' ')} }`;
  if (type.isBigInt)
    return block(
      storeWord(words, '2u * at', 'value.x'),
      storeWord(words, '2u * at + 1u', 'value.y'),
    );
  if (type.bytes >= 4) return storeWord(words, index, `bitcast<u32>(${value})`);
  // Other invocations may be storing the rest of the word.
  const [word, shift] = placeInWord(type, 'at');
  const [place, mask] = [`&${wordAt(words, word)}`, `${2 ** (8 * type.bytes) - 1}u`];
  return block(
    `atomicAnd(${place}, ~(${mask} << ${shift}));`,
    `atomicOr(${place}, (u32(value) & ${mask}) << ${shift});`,
  );
}
