// Packages are versioned on their own, so an app can come to hold two copies of one.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { publishedPackages, root } from '../published.js';

function install(folder, version) {
  for (const { name, folder: from, exports } of publishedPackages()) {
    if (!exports?.['.']) continue;
    const to = join(folder, 'node_modules', name);
    cpSync(join(from, 'dist'), join(to, 'dist'), { recursive: true });
    const manifest = JSON.parse(readFileSync(join(from, 'package.json'), 'utf8'));
    writeFileSync(join(to, 'package.json'), JSON.stringify({ ...manifest, version }));
  }
}

const other = `
  export { pointField, uniformGrid } from '@meshwright/dataset';
  export { registerDevice, debugDevice, setDefaultDevice } from '@meshwright/worklet';`;

const main = `
  import { contour } from '@meshwright/filters';
  import { resolveDevice } from '@meshwright/worklet';
  import { debugDevice, pointField, registerDevice, setDefaultDevice, uniformGrid } from './other/index.mjs';

  registerDevice('mine', () => debugDevice);
  setDefaultDevice('mine');
  const cube = uniformGrid({ dimensions: [2, 2, 2], fields: [pointField('f', [0, 1, 0, 1, 0, 1, 0, 1])] });
  const square = await contour(cube, { field: 'f', values: 0.25 });
  console.log(JSON.stringify([(await resolveDevice()).name, [...square.points].map(([x]) => x)]));`;

test('data and the default device from one copy serve another, also for the type checker', () => {
  const outer = temporaryFolder();
  const app = join(outer, 'app');
  symlinkSync(join(root, 'node_modules'), join(outer, 'node_modules'));
  install(app, '1.0.0');
  install(join(app, 'other'), '1.0.1');
  writeFileSync(join(app, 'other/index.mts'), other);
  writeFileSync(join(app, 'main.mts'), main);

  const program = ts.createProgram([join(app, 'main.mts')], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    skipLibCheck: true,
    types: [],
  });
  const problems = ts.getPreEmitDiagnostics(program);
  expect(problems.map((each) => ts.flattenDiagnosticMessageText(each.messageText, '\n'))).toEqual(
    [],
  );
  program.emit();
  const printed = execFileSync(process.execPath, [join(app, 'main.mjs')], { encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual(['debug', [0.25, 0.25, 0.25, 0.25]]);
});
