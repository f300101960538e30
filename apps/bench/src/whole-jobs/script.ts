import { extname } from 'node:path';
import type { Vtk } from '../vtk.js';
import { RAW } from '../workloads/reading.js';
import type { PeerFilter } from '../workloads/workload.js';

/** VTK's readers and writers are named after these. */
const FAMILIES: Readonly<Record<string, string>> = {
  '.vtk': 'vtkStructuredPoints',
  '.vti': 'vtkXMLImageData',
  '.vtp': 'vtkXMLPolyData',
  '.vtu': 'vtkXMLUnstructuredGrid',
  '.vtm': 'vtkXMLMultiBlockData',
};

function onFile(role: 'Reader' | 'Writer', path: string, set = {}): PeerFilter {
  return { filter: FAMILIES[extname(path)] + role, set: { FileName: [path], ...set } };
}

/**
 * The Python script that a careful user would write to pass a file through `filter`. It imports only
 * the modules of its own classes, and writes raw, uncompressed output.
 */
export function scriptFor(
  { modules }: Pick<Vtk, 'modules'>,
  input: string,
  filter: PeerFilter,
  output: string,
): string {
  const [imports, statements]: string[][] = [[], []];

  function make(variable: string, { filter: className, set }: PeerFilter): string {
    imports.push(`from ${modules[className]} import ${className}`);
    statements.push(`${variable} = ${className}()`);
    for (const [name, values] of Object.entries(set)) {
      const args = values.map((value) => {
        if (typeof value === 'object') return make(name.toLowerCase(), value as PeerFilter);
        return JSON.stringify(typeof value === 'boolean' ? Number(value) : value);
      });
      statements.push(`${variable}.Set${name}(${args.join(', ')})`);
    }
    return variable;
  }

  make('reader', onFile('Reader', input));
  make('step', filter);
  make('writer', onFile('Writer', output, RAW));
  return [
    ...imports,
    ...statements,
    'step.SetInputConnection(reader.GetOutputPort())',
    'step.Update()',
    'writer.SetInputDataObject(step.GetOutputDataObject(0))',
    'raise SystemExit(0 if writer.Write() else 1)',
    '',
  ].join('\n');
}
