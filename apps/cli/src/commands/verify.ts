import { DataError } from '@meshwright/types';
import { verify as verifyFile } from 'meshwright/files';
import type { InputFlags } from '../arguments/flags.js';
import type { Terminal } from '../terminal/terminal.js';
import { jsonLines } from '../terminal/text.js';

export interface VerifyFlags extends Pick<InputFlags, 'mesh' | 'domains' | 'allowOutsideFiles'> {
  readonly json?: boolean;
}

function counted(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? '' : 's'}`;
}

export async function verify(path: string, flags: VerifyFlags, terminal: Terminal): Promise<void> {
  const { mesh, domains, allowOutsideFiles } = flags;
  const result = await terminal.stage('verifying', () =>
    verifyFile(path, { mesh, domains, allowOutsideFiles }),
  );
  const { valid, problems } = result;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length > errors ? counted(problems.length - errors, 'warning') : '';
  if (flags.json) {
    terminal.print(jsonLines(result));
  } else {
    const lines = problems.map((each) =>
      [each.severity, each.file, each.path, each.message].filter(Boolean).join(': '),
    );
    terminal.print(
      valid ? [...lines, `${path} is valid${warnings && `, with ${warnings}`}.`] : lines,
    );
  }
  if (!valid)
    throw new DataError(
      `${path} has ${counted(errors, 'error')}${warnings && ` and ${warnings}`}.`,
    );
}
