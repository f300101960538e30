export { type DataStream, dataStream, isDataStream, type StreamOptions } from './data-stream.js';
export { type StreamOutput, writeStream } from './writing.js';
