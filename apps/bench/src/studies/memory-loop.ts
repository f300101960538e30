import { contour, type Device, gyroid } from 'meshwright';

const ROUNDS = 200;
const PARTS = 4;

/** Resident memory over many contours whose results are dropped, with nothing freed by hand. */
export async function memoryLoop(device: Device): Promise<string> {
  const data = await gyroid({ dimensions: 256 });
  const peaks = new Array<number>(PARTS).fill(0);
  for (let round = 0; round < ROUNDS; round++) {
    await contour(data, { field: 'gyroid', values: 0.1, device });
    const part = Math.floor((PARTS * round) / ROUNDS);
    peaks[part] = Math.max(peaks[part], process.memoryUsage.rss());
  }
  const megabytes = peaks.map((bytes) => (bytes / 1e6).toFixed(0)).join(', ');
  return `at most ${megabytes} MB resident in each ${ROUNDS / PARTS} of ${ROUNDS} contours of the 256³ grid`;
}
