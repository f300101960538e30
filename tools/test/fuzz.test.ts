import { readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { fuzz } from '@meshwright/testing';
import { FormatError } from '@meshwright/types';
import { expect, onTestFinished, test } from 'vitest';

const seeds = { 'list.txt': 'count 3\n1 2 3\n' };
const countIn = (bytes) => Number(/count (\d+)/.exec(Buffer.from(bytes).toString())?.[1] ?? 0);

async function findingsOf(read) {
  const { findings } = await fuzz({ seeds, read });
  onTestFinished(() => rmSync(dirname(findings[0].file), { recursive: true }));
  return findings;
}

test('typed errors are counted, and the same cases come every time', async () => {
  const read = (bytes) => {
    if (countIn(bytes) !== 3) throw new FormatError('Wrong count.');
  };
  const [first, second] = [await fuzz({ seeds, read }), await fuzz({ seeds, read })];
  expect(first).toMatchObject({ cases: 1000, refused: second.refused, findings: [] });
  expect(first.refused).toBeGreaterThan(100);
  expect(first.refused).toBeLessThan(900);
});

test('another error is found once, and its input is saved', async () => {
  const findings = await findingsOf((bytes) => countIn(bytes) === 3 || undefined.length);
  expect(findings).toMatchObject([{ problem: expect.stringContaining('TypeError') }]);
  expect(countIn(readFileSync(findings[0].file))).not.toBe(3);
});

test('memory that a file merely asks for is found', async () => {
  const findings = await findingsOf((bytes) => new Uint8Array(Math.min(countIn(bytes), 2 ** 29)));
  expect(findings).toMatchObject([{ problem: expect.stringContaining('large allocation') }]);
});
