export { LogLevel, parseLogLevel } from './levels.js';
export { logger, type Logger, type LogMessage } from './logger.js';
export { addLogSink, type LogRecord, type LogSink, standardSink } from './sinks.js';
