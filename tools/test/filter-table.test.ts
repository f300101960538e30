import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAGE, withFilterTable } from '../filter-table.js';

const page = readFileSync(PAGE, 'utf8');

test('the table of filters is up to date (if not: npm run docs:filters)', async () => {
  expect(page).toBe(await withFilterTable(page));
});

test('it tells of options, defaults and work on the host', async () => {
  const options = { depth: { type: 'number', min: 1, default: 3, description: 'How far.' } };
  const declaration = {
    name: 'dig',
    description: 'Digs.',
    options,
    runsOnHost: 'it has one spade',
  };
  const written = await withFilterTable(page, [{ declaration }]);
  expect(written).toMatch(/`depth` \| a finite number, at least 1 \| `3` +\| How far\./);
  expect(written).toContain('Digs. Part of it runs on the CPU on every device: it has one spade.');
  expect(written).not.toContain('### contour');
});
