// Fails a test file unless it runs on the major version of Node that was asked for.
import { inject } from 'vitest';

declare module 'vitest' {
  interface ProvidedContext {
    nodeMajor: number;
  }
}

if (parseInt(process.versions.node) !== inject('nodeMajor'))
  throw new Error(`These tests are for Node ${inject('nodeMajor')}, not ${process.version}.`);
