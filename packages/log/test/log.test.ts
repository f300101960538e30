import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  addLogFile,
  addLogSink,
  consoleSink,
  formatLogRecord,
  logCategory,
  logger,
  LogLevel,
  memorySink,
  setLogIdentity,
  standardSink,
} from '../src/node.js';

standardSink.level = LogLevel.OFF;
const log = logger('test');

function listen(level) {
  const sink = memorySink({ level });
  onTestFinished(addLogSink(sink));
  return sink;
}
const outline = ({ records }) =>
  records.map(
    ({ scopes, message }) => '. '.repeat(scopes.length) + message.replace(/[\d.]+ s/, 'T'),
  );

test('a message is built once if any sink wants it, and otherwise never', () => {
  const sinks = [listen(0), listen(0)];
  const level = fc.integer({ min: -2, max: 9 });
  const sinkLevel = fc.oneof(level, fc.constant(LogLevel.OFF));
  fc.assert(
    fc.property(level, fc.tuple(sinkLevel, sinkLevel), (at, levels) => {
      sinks.forEach((sink, n) => Object.assign(sink, { level: levels[n] }).clear());
      const build = vi.fn(() => 'text');
      log.at(at).log(build);
      const wanted = levels.map((each) => at <= each);
      expect(sinks.map(({ records }) => records.length)).toEqual(wanted.map(Number));
      expect(build).toHaveBeenCalledTimes(Number(wanted.includes(true)));
      expect(log.at(at).enabled).toBe(wanted.includes(true));
    }),
  );
});

test('a category is at TRACE until it is raised, and OFF silences it', () => {
  const [sink, solver] = [listen(LogLevel.INFO), logCategory('solver')];
  expect(solver.level).toBe(LogLevel.TRACE);
  expect(
    solver.scope(
      () => expect.unreachable(),
      () => 7,
    ),
  ).toBe(7);
  logCategory('solver').level = LogLevel.INFO;
  solver.log('shown');
  solver.level = LogLevel.OFF;
  solver.log('hidden');
  expect(sink.records).toMatchObject([{ origin: 'solver', level: 0, message: 'shown' }]);
});

test('each sink sees a balanced outline of the scopes that it was shown', async () => {
  const [brief, full] = [listen(LogLevel.INFO), listen(LogLevel.TRACE)];
  const work = log.at(LogLevel.INFO).scope('outer', () =>
    log.at(LogLevel.TRACE).scope('inner', async () => {
      await null;
      log.warning('careful');
      [brief.level, full.level] = [LogLevel.TRACE, LogLevel.OFF];
      throw new Error('failed');
    }),
  );
  await expect(work).rejects.toThrow('failed');
  expect(outline(brief)).toEqual(['{ outer', '. careful', '} T: outer']);
  expect(outline(full)).toEqual([
    '{ outer',
    '. { inner',
    '. . careful',
    '. } T: inner',
    '} T: outer',
  ]);
});

test('a scope ends once, also by a throw, and holds nothing after its end', () => {
  const [sink, info] = [listen(LogLevel.INFO), log.at(LogLevel.INFO)];
  expect(() => info.scope('a', () => JSON.parse('{'))).toThrow(SyntaxError);
  const scope = info.startScope('b');
  log.info('outside');
  scope.log('inside');
  scope.end();
  scope.end();
  scope.log('late');
  expect(outline(sink)).toEqual(['{ a', '} T: a', '{ b', 'outside', '. inside', '} T: b', 'late']);
});

test('scopes nest rightly however tasks interleave', async () => {
  const sink = listen(LogLevel.INFO);
  await fc.assert(
    fc.asyncProperty(fc.scheduler(), async (scheduler) => {
      sink.clear();
      const pause = () => scheduler.schedule(Promise.resolve());
      const task = (path) =>
        log.at(LogLevel.INFO).scope(path.at(-1), async () => {
          await pause();
          if (path.length < 3) await Promise.all([task(`${path}x`), task(`${path}y`)]);
          await pause();
          log.info(path);
        });
      await scheduler.waitFor(Promise.all([task('a'), task('b')]));
      const messages = sink.records.filter(({ kind }) => kind === 'message');
      expect(messages).toHaveLength(14);
      for (const { scopes, message } of messages) {
        expect(scopes.map(({ name }) => name).join('')).toBe(message);
      }
    }),
    { numRuns: 25 },
  );
});

test('a line has the time, thread, origin and level, and no control characters', () => {
  const [sink, clock] = [listen(LogLevel.INFO), vi.spyOn(performance, 'now')];
  onTestFinished(() => clock.mockRestore());
  clock.mockReturnValue(1500);
  log.at(LogLevel.INFO).scope('read', () => {
    log.warning('a\x1b[2J\nb');
    clock.mockReturnValue(1512);
  });
  expect(sink.records.flatMap((record) => formatLogRecord(record).split('\n'))).toEqual([
    '   1.500 s [main]     test             info: { read',
    '   1.500 s [main]     test          warning: . a\\u001b[2J',
    '   1.500 s [main]     test          warning: . b',
    '   1.512 s [main]     test             info: } 0.012 s: read',
  ]);
});

test('a memory sink keeps the latest records, and tells its listeners', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5 }), fc.array(fc.string()), (capacity, messages) => {
      const [sink, listener] = [memorySink({ capacity }), vi.fn(() => sink.records)];
      const remove = addLogSink(sink);
      sink.subscribe(listener);
      messages.forEach(log.info);
      remove();
      expect(sink.records.map(({ message }) => message)).toEqual(messages.slice(-capacity));
      expect(sink.dropped).toBe(Math.max(0, messages.length - capacity));
      expect(listener).toHaveBeenCalledTimes(messages.length);
    }),
  );
});

test('a console sink uses the method for each level', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  onTestFinished(addLogSink(consoleSink()));
  log.warning('100%d');
  expect(warn.mock.calls).toEqual([['%s', expect.stringMatching(/warning: 100%d$/)]]);
});

test('files have their own levels, keep what they held, and get the suffix of a rank', () => {
  const [a, b] = ['a.log', 'b.log'].map((name) => join(temporaryFolder(), name));
  writeFileSync(a, 'before\n');
  writeFileSync(`${b}.3`, 'before\n');
  const first = addLogFile(a);
  onTestFinished(() => setLogIdentity({ name: 'main', rank: null }));
  setLogIdentity({ name: 'solver', rank: 3 });
  const second = addLogFile(b, { level: LogLevel.TRACE, append: false });
  log.trace('one');
  log.info('two');
  [first, second, first].forEach((file) => file.close());
  log.info('three');
  expect(readFileSync(a, 'utf8')).toMatch(/^before\n.*\[solver\.3\].*info: two\n$/);
  expect(readFileSync(`${b}.3`, 'utf8')).toMatch(/^.*trace: one\n.*info: two\n$/);
  expect(() => addLogFile(join(a, 'x'))).toThrow('Cannot open the log file');
});

test.runIf(existsSync('/dev/full'))('a full disk ends the file, and not the program', () => {
  const sink = listen(LogLevel.WARNING);
  addLogFile('/dev/full');
  log.info('one');
  log.info('two');
  expect(outline(sink)).toEqual([expect.stringMatching(/^Logging to \/dev\/full stopped: ENOSPC/)]);
});
