// Lists what a Blueprint file holds, with one domain in memory at a time. No filter is loaded.
import { resolve } from 'node:path';
import { fieldRange } from '@meshwright/dataset';
import { type BlueprintMesh, fileStore, openBlueprintFile } from '@meshwright/io';
import { hdf5Protocol, sidreHdf5Protocol } from '@meshwright/io-hdf5';
import { jsonProtocol } from '@meshwright/io-json';
import { yamlProtocol } from '@meshwright/io-yaml';
import { isMeshwrightError, type Range, unionOfRanges } from '@meshwright/types';

// The first of these that recognises a file reads it.
const protocols = [sidreHdf5Protocol, hdf5Protocol, jsonProtocol, yamlProtocol];

/** Quotes a name, so that one from a file cannot act on the terminal. */
const quoted = (name: string): string => JSON.stringify(name);
const short = (number: number): number => Number(number.toPrecision(6));

async function describe(mesh: BlueprintMesh, topology: string): Promise<void> {
  let [points, cells] = [0, 0];
  const ranges = new Map<string, Range>();
  for await (const domain of mesh.readEach({ topology })) {
    points += domain.pointCount;
    cells += domain.cellCount;
    for (const { name, association } of domain.fields) {
      const label = `${association} field ${quoted(name)}`;
      const range = fieldRange(domain, name, association);
      ranges.set(label, unionOfRanges([range, ranges.get(label) ?? range]));
    }
  }
  console.log(`  topology ${quoted(topology)}: ${points} points, ${cells} cells`);
  for (const [label, { min, max }] of ranges)
    console.log(`    ${label}: ${short(min)} to ${short(max)}`);
}

async function inspect(path: string): Promise<void> {
  // npm starts a script in its package's folder, and tells it where it was called.
  const file = await openBlueprintFile(fileStore(process.env.INIT_CWD), path, protocols);
  try {
    for (const mesh of file.meshes.map((name) => file.mesh(name))) {
      console.log(`mesh ${quoted(mesh.name)}: ${mesh.domainIds.length} domains`);
      for (const topology of mesh.topologies) await describe(mesh, topology);
    }
  } finally {
    await file.close();
  }
}

try {
  await inspect(process.argv[2] ?? resolve('example.yaml'));
} catch (error) {
  if (!isMeshwrightError(error)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
