import type { Zlib } from './codec.js';
import { nodeZlib } from './zlib-node.js';
import { webZlib } from './zlib-web.js';

/** The platform's zlib. Node's is asked for at run time, so that bundlers meet no import of it. */
export function platformZlib(): Zlib {
  const { process } = globalThis as Partial<typeof globalThis>;
  return process?.getBuiltinModule ? nodeZlib(process) : webZlib;
}
