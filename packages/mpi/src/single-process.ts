/* eslint-disable @typescript-eslint/require-await -- A bad argument rejects, as with any communicator. */
import { copyOf } from './bytes.js';
import { checkArray, checkOperator, checkOutgoing, checkRoot } from './checks.js';
import type { Communicator } from './communicator.js';

/** The communicator of a run with one rank. It is shared, so `fail` and `close` leave it usable. */
export const singleProcess: Communicator = {
  rank: 0,
  size: 1,
  localSize: 1,
  signal: new AbortController().signal,
  async barrier() {},
  async broadcast(values, root = 0) {
    checkRoot(root, 1);
    checkArray(values);
    return values;
  },
  async gather(values, root = 0) {
    checkRoot(root, 1);
    checkArray(values);
    return [values];
  },
  async allReduce(values, operator) {
    checkOperator(operator);
    checkArray(values);
    return copyOf(values);
  },
  async exchange(outgoing) {
    checkOutgoing(outgoing, 1);
    outgoing.forEach(checkArray);
    return [...outgoing];
  },
  async fail() {
    return true;
  },
  async close() {},
};
