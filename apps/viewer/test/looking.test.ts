import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { viewCube } from './cube.js';

vi.setConfig({ testTimeout: 300_000 });

const numbersIn = (text) => text.split(',').map(Number);
const legendOf = async ({ page }) => (await page.getByLabel('Legend').innerText()).split('\n');

/** The colour of a PNG file at shares of its width and height. */
function colorAt({ page }, png, place) {
  return page.evaluate(
    async ([base64, [x, y]]) => {
      const image = await createImageBitmap(
        await (await fetch(`data:image/png;base64,${base64}`)).blob(),
      );
      const pen = new OffscreenCanvas(1, 1).getContext('2d');
      pen.drawImage(image, -Math.round(x * image.width), -Math.round(y * image.height));
      return [...pen.getImageData(0, 0, 1, 1).data];
    },
    [png.toString('base64'), place],
  );
}

test('a click gives the values there', async (context) => {
  const viewer = await viewCube(context);
  const scene = viewer.page.getByRole('application');
  await viewer.button('Look along z').click();
  const { width, height } = await scene.boundingBox();
  await scene.click({ position: { x: width / 2 + 57, y: height / 2 - 31 } });
  const facts = await viewer.facts('Values');
  const [x, y, z] = numbersIn(facts.Position);
  expect([x > 0.55, y > 0.52, z]).toEqual([true, true, 1]);
  expect(Number(facts.Temperature)).toBeCloseTo(x + 2 * y + 4, 3);
  expect(numbersIn(facts.swirl)).toEqual([
    expect.closeTo(0.5 - y, 4),
    expect.closeTo(x - 0.5, 4),
    0,
  ]);
  expect(facts.layer).toBe('3');
  const cell = Math.floor(4 * x - 2) + 2 * Math.floor(4 * y) + 8 * 3;
  expect(await viewer.page.getByRole('status').innerText()).toContain(`Domain 1, cell ${cell}`);
});

test('the legend and the histogram follow the field and the range', async (context) => {
  const viewer = await viewCube(context);
  const counts = () =>
    viewer.page
      .locator('[data-count]')
      .evaluateAll((bars) => bars.map(({ dataset }) => Number(dataset.count)));
  expect(await legendOf(viewer)).toEqual(['Temperature', '0', '3.5', '7']);
  await viewer.add('clip');
  expect(await legendOf(viewer)).toEqual(['Temperature', '0', '3.5', '7']);
  await viewer.expectRedrawn(() => viewer.page.getByRole('radio', { name: 'Result' }).check());
  expect(await legendOf(viewer)).toEqual(['Temperature', '1', '4', '7']);
  await viewer.expectRedrawn(() => viewer.type('Colour range max', 3));
  expect(await legendOf(viewer)).toEqual(['Temperature', '1', '2', '3']);
  await viewer.button('Remove').click();

  await viewer.choose('Colour by', 'swirl');
  expect(await legendOf(viewer)).toEqual(['swirl (magnitude)', '0', '0.354', '0.707']);
  expect((await counts()).reduce((a, b) => a + b)).toBe(150);
  await viewer.choose('Component', 'v');
  expect((await legendOf(viewer)).slice(1)).toEqual(['-0.5', '0', '0.5']);
  await viewer.choose('Colour by', 'layer');
  expect((await counts()).filter(Boolean)).toEqual([16, 16, 16, 16]);
  await viewer.expectRedrawn(() => viewer.choose('Colour by', 'Domain'));
  expect(await legendOf(viewer)).toEqual(['Domain', '0', '1']);
});

test('the view is orbited, reset and restyled', async (context) => {
  const viewer = await viewCube(context);
  const { mouse } = viewer.page;
  const first = await viewer.pixels();
  await viewer.expectRedrawn(async () => {
    await mouse.move(600, 300);
    await mouse.down();
    await mouse.move(700, 340);
    await mouse.up();
  });
  expect(await viewer.page.getByRole('status').count()).toBe(0);
  await viewer.button('Reset the view').click();
  expect((await viewer.pixels()).equals(first)).toBe(true);
  for (const name of ['Edges', 'Wireframe', 'Surface', 'inferno'])
    await viewer.expectRedrawn(() => viewer.page.getByRole('radio', { name }).check());
});

test('a screenshot has the data in its colours, on the background of the theme', async (context) => {
  const viewer = await viewCube(context);
  await viewer.page.getByRole('radio', { name: 'blue-red' }).check();
  await viewer.button('Look along y').click();
  const light = readFileSync(await viewer.save('Save a screenshot'));
  const [hot, cold] = [
    await colorAt(viewer, light, [0.65, 0.2]),
    await colorAt(viewer, light, [0.35, 0.8]),
  ];
  expect(hot[0] - hot[2]).toBeGreaterThan(20);
  expect(cold[2] - cold[0]).toBeGreaterThan(20);
  expect(Math.min(...(await colorAt(viewer, light, [0, 0])))).toBeGreaterThan(200);

  await viewer.button('Dark theme').click();
  const dark = readFileSync(await viewer.save('Save a screenshot'));
  expect((await colorAt(viewer, dark, [0, 0]))[0]).toBeLessThan(50);
});

test('the log nests its timings, and its level and categories change at once', async (context) => {
  const viewer = await viewCube(context);
  async function logOf(value) {
    await viewer.button('Clear the log').click();
    await viewer.type('Value 1', value);
    return readFileSync(await viewer.save('Save the log'), 'utf8');
  }
  await viewer.add('contour');
  await viewer.button('Log').click();
  expect(await logOf(1)).toMatch(/pipeline +info: \. \. \} [\d.]+ s: contour/);
  await viewer.page
    .getByRole('log')
    .locator('[data-depth="2"]', { hasText: /contour[\d.]+ m?s/ })
    .waitFor();
  await viewer.button('pipeline').click();
  expect(await logOf(2)).toMatch(/^(?!.*contour).*step 1/s);
  await viewer.choose('Level', 'Trace');
  expect(await logOf(3)).toMatch(/\[page\] +rendering/);
  await viewer.choose('Level', 'Warning');
  expect(await logOf(4)).toBe('');
});

test('a keyboard alone adds a step, moves its slider, turns the view and reads a value', async (context) => {
  const viewer = await viewCube(context);
  const { keyboard } = viewer.page;
  async function tabTo(target, key = 'Tab') {
    for (let presses = 0; presses < 40; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press(key);
    }
    throw new Error(`The keyboard does not reach ${target}.`);
  }
  await tabTo(viewer.button('Add step'));
  await keyboard.press('Enter');
  await keyboard.type('slice\n');
  await viewer.settle();
  await tabTo(viewer.page.getByRole('slider', { name: 'Origin y' }), 'Shift+Tab');
  await keyboard.press('PageUp');
  await viewer.settle();
  await tabTo(viewer.page.getByRole('application'));
  await viewer.expectRedrawn(() => keyboard.press('ArrowLeft'));
  await keyboard.press('y');
  await keyboard.press('Enter');
  expect(await viewer.facts('Values')).toMatchObject({
    Position: '0.5, 0.6, 0.5',
    Temperature: '3.7',
  });
});

test('nothing sticks out at the sizes of laptops and tablets', async (context) => {
  const viewer = await viewCube(context);
  await viewer.add('clip');
  await viewer.button('Log').click();
  for (const [width, height] of [
    [1440, 900],
    [1024, 768],
    [768, 1024],
  ]) {
    await viewer.page.setViewportSize({ width, height });
    const overflowing = await viewer.page
      .locator('html, aside, header, footer, .segmented')
      .evaluateAll((all) =>
        all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.outerHTML),
      );
    expect(overflowing).toEqual([]);
    expect((await viewer.page.getByRole('application').boundingBox()).width).toBeGreaterThan(480);
  }
});
