import { LogLevel, type LogRecord } from '@meshwright/log';
import { Download, Trash2, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatSeconds } from '../numbers.js';
import { clearLog, logRecords, logSettings, saveLog, toggleLog } from '../state/log.js';
import { IconButton } from './controls/buttons.js';
import { Select } from './controls/select.js';

const MOST_LINES = 400;
const LEVELS = (['ERROR', 'WARNING', 'INFO', 'TRACE'] as const).map(
  (name) => [String(LogLevel[name]), name[0] + name.slice(1).toLowerCase()] as const,
);

function Settings(): JSX.Element {
  const { level, categories } = logSettings.value;
  return (
    <>
      <Select
        label="Level"
        value={String(level)}
        choices={LEVELS}
        onChange={(chosen) => (logSettings.value = { categories, level: Number(chosen) })}
      />
      <div class="chips" role="group" aria-label="Categories">
        {Object.entries(categories).map(([name, own]) => {
          const isShown = own > LogLevel.OFF && own <= Math.max(level, LogLevel.INFO);
          const toggled = { ...categories, [name]: isShown ? LogLevel.OFF : LogLevel.INFO };
          return (
            <button
              key={name}
              class="chip"
              aria-pressed={isShown}
              disabled={level < LogLevel.INFO}
              onClick={() => (logSettings.value = { level, categories: toggled })}
            >
              {name}
            </button>
          );
        })}
      </div>
    </>
  );
}

/** A scope is one line, at its start, and gets its time when it ends. */
function Lines(): JSX.Element {
  const records = logRecords.value;
  const keyOf = ({ thread, scope }: LogRecord): string => `${thread} ${scope?.id}`;
  const ends = new Map(
    records.filter(({ kind }) => kind === 'scope-end').map((end) => [keyOf(end), end.duration!]),
  );
  const lines = records.filter(({ kind }) => kind !== 'scope-end').slice(-MOST_LINES);

  const list = useRef<HTMLDivElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (follows.current) list.current!.scrollTop = list.current!.scrollHeight;
  });
  return (
    <div
      ref={list}
      class="lines"
      role="log"
      aria-live="off"
      aria-label="Messages"
      tabIndex={0}
      onScroll={({ currentTarget: box }) =>
        (follows.current = box.scrollHeight - box.scrollTop - box.clientHeight < 8)
      }
    >
      {lines.map((record) => {
        const { time, origin, level, scopes, scope, message } = record;
        const seconds = scope && ends.get(keyOf(record));
        return (
          <div data-level={level} data-depth={scopes.length} style={{ '--depth': scopes.length }}>
            <span class="hint">{time.toFixed(3)}</span>
            <span class="hint">{origin}</span>
            <span class="message">{scope?.name ?? message}</span>
            <span class="seconds">
              {scope && (seconds === undefined ? '…' : formatSeconds(seconds))}
            </span>
          </div>
        );
      })}
    </div>
  );
}

export function LogPanel(): JSX.Element {
  return (
    <section class="log" aria-label="Log">
      <header>
        <Settings />
        <IconButton icon={Download} label="Save the log" onClick={saveLog} />
        <IconButton icon={Trash2} label="Clear the log" onClick={clearLog} />
        <IconButton icon={X} label="Close the log" onClick={toggleLog} />
      </header>
      <Lines />
    </section>
  );
}
