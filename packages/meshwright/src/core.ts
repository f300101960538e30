// What is the same in Node and in browsers.
import { threadsDevice } from '@meshwright/device-threads';
import { registerDevice, setDefaultDevice } from '@meshwright/worklet';

export * from '@meshwright/arrays';
export * from '@meshwright/cell-math';
export * from '@meshwright/cells';
export * from '@meshwright/colormaps';
export * from '@meshwright/dataset';
export * from '@meshwright/device-threads';
export * from '@meshwright/filters';
export * from '@meshwright/log';
export * from '@meshwright/sources';
export * from '@meshwright/types';
export * from '@meshwright/worklet';

registerDevice('threads', () => threadsDevice());
setDefaultDevice('threads');
