import { readFileSync, writeFileSync } from 'node:fs';
import { PAGE, withFilterTable } from './filter-table.js';

writeFileSync(PAGE, await withFilterTable(readFileSync(PAGE, 'utf8')));
