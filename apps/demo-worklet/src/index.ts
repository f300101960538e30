// A first worklet: how many steps each point of a grid takes to escape the Mandelbrot set.
import { uniformPoints } from '@meshwright/arrays';
import { Id, UInt8, Vec3f64 } from '@meshwright/types';
import { constant, fieldIn, invoke, mapField, reduce } from '@meshwright/worklet';

// A worklet declares its arguments and results. Its body computes those of one point, and is
// compiled into a loop for whichever device runs it.
const escape = mapField({
  args: { point: fieldIn(Vec3f64), limit: constant(Id) },
  returns: { steps: Id, stays: UInt8 },
  body: ({ point: [a, b], limit }) => {
    let [x, y] = [0, 0];
    for (let step = 0; step < limit; step++) {
      if (x * x + y * y > 4) return { steps: step, stays: 0 };
      [x, y] = [x * x - y * y + a, 2 * x * y + b];
    }
    return { steps: limit, stays: 1 };
  },
});

/** Runs it on a grid over the box from (−2, −1.2) to (0.6, 1.2). The points take no memory. */
async function sample(columns: number, rows: number): Promise<{ steps: number[]; area: number }> {
  const [width, height] = [2.6 / columns, 2.4 / rows];
  const point = uniformPoints({
    dimensions: [columns, rows],
    origin: [-2 + width / 2, ((1 - rows) / 2) * height],
    spacing: [width, height],
  });
  const { steps, stays } = await invoke(escape, { point, limit: 2000 });
  return { steps: [...steps], area: width * height * (await reduce(stays)) };
}

const [COLUMNS, ROWS, SHADES] = [72, 29, '   .:-=+*#%@'];
const shades = (await sample(COLUMNS, ROWS)).steps.map((n) => SHADES[Math.round(Math.log2(n))]);
for (let row = 0; row < ROWS; row++)
  console.log(shades.slice(row * COLUMNS, (row + 1) * COLUMNS).join(''));

const { area } = await sample(500, 500);
console.log(`On 500 × 500 points, the set's area is about ${area.toFixed(2)}.`);
