import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** What the type checker says of one file, under the project's own settings. */
export function typeErrorsIn(file: string): string[] {
  const { options } = ts.parseJsonConfigFileContent(
    { extends: './tsconfig.base.json', files: [file] },
    ts.sys,
    root,
  );
  const program = ts.createProgram([file], options);
  const source = program.getSourceFile(file)!;
  return ts.getPreEmitDiagnostics(program, source).map(({ start = 0, messageText }) => {
    return `line ${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}
