import { resolve } from 'node:path';
import { contour, gyroidDomains, read, write } from 'meshwright';

const FIELD = 'gyroid';
const LEVEL = 0.1;

/** Writes a data set into `folder` as a simulation would, reads it back, and contours it. */
export async function demo(folder: string, say: (line: string) => void): Promise<void> {
  const [input, output] = [`${folder}/gyroid.root`, `${folder}/gyroid-contour.vtp`];

  await write(await gyroidDomains({ dimensions: 128, blocks: 3 }), input);
  const mesh = await read(input);
  say(`Generated ${mesh.cellCount} cells in ${mesh.partitions.length} Blueprint HDF5 domains:`);
  say(`  ${resolve(input)}`);

  const surface = await contour(mesh, { field: FIELD, values: LEVEL, device: 'threads' });
  await write(surface, output);
  say(`Contoured them on threads into ${surface.cellCount} triangles:`);
  say(`  ${resolve(output)}`);

  say('The command does the same:');
  say(`  npx meshwright run ${input} contour field=${FIELD} values=${LEVEL} -o ${output}`);
  say('To see the result in the viewer:');
  say(`  npx meshwright view ${output}`);
}
