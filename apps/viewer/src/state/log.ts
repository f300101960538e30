// One log for the page and its worker.
import {
  addLogSink,
  formatLogRecord,
  logCategories,
  logCategory,
  LogLevel,
  memorySink,
  setLogIdentity,
  standardSink,
} from '@meshwright/log';
import { effect, signal } from '@preact/signals';
import { save } from '../files/local-files.js';
import type { LogSettings } from '../protocol.js';
import { ask, onLog } from './engine.js';

const sink = memorySink({ capacity: 5000 });
const { application, io, pipeline } = logCategories;

export const logSettings = signal<LogSettings>({
  level: LogLevel.INFO,
  categories: Object.fromEntries(
    Object.values(logCategories).map((category) => [
      category.name,
      [application, io, pipeline].includes(category) ? LogLevel.INFO : LogLevel.TRACE,
    ]),
  ),
});
export const logRecords = signal(sink.records);
export const isLogOpen = signal(false);
/** The warnings and errors that came while the log was closed. */
export const unseenWarnings = signal(0);

setLogIdentity({ name: 'page' });
standardSink.level = LogLevel.OFF;
addLogSink(sink);
onLog((record) => {
  sink.write(record);
  if (record.level <= LogLevel.WARNING && !isLogOpen.value) unseenWarnings.value++;
});

let refresh: ReturnType<typeof setTimeout> | undefined;
sink.subscribe(() => {
  refresh ??= setTimeout(() => {
    refresh = undefined;
    logRecords.value = sink.records;
  }, 100);
});

effect(() => {
  const { level, categories } = logSettings.value;
  sink.level = level;
  for (const [name, own] of Object.entries(categories)) logCategory(name).level = own;
  // A worker that has failed is reported by the calls that need it.
  ask('configureLog', logSettings.value).catch(() => {});
});

export function toggleLog(): void {
  isLogOpen.value = !isLogOpen.value;
  unseenWarnings.value = 0;
}

export const clearLog = (): void => sink.clear();

export function saveLog(): void {
  const lines = sink.records.map((record) => `${formatLogRecord(record)}\n`);
  save({ name: 'meshwright.log', blob: new Blob(lines, { type: 'text/plain' }) });
}
