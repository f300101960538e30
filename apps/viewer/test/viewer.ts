// Drives the built site as a user would.
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { openPage } from '@meshwright/testing/page';
import { expect, onTestFinished } from 'vitest';
import { serveSite } from './site.js';

const DATA_ALONE = `
  .viewport > :not(.scene), .scene canvas:not(:nth-child(2)), .scene::after { visibility: hidden }`;

export async function openViewer(context, query, site = {}) {
  const page = await openPage(context);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(() => expect(errors).toEqual([]));
  page.setDefaultTimeout(90_000);

  const [button, region] = ['button', 'region'].map(
    (role) => (name) => page.getByRole(role, { name, exact: true }),
  );
  const viewer = {
    page,
    button,
    region,
    step: (name) => page.getByRole('group', { name, exact: true }),

    /** Waits until the work that the last action began is done and drawn. */
    async settle() {
      const frame = () => page.evaluate(() => new Promise(requestAnimationFrame));
      await frame();
      await page.locator('main[aria-busy=false]').waitFor();
      await frame();
    },

    async add(filter) {
      await button('Add step').click();
      await page.getByLabel('Search filters').fill(filter);
      await page.keyboard.press('Enter');
      await viewer.settle();
    },

    async choose(label, option) {
      await page.getByLabel(label, { exact: true }).selectOption({ label: option });
      await viewer.settle();
    },

    async type(name, text) {
      await page.getByRole('textbox', { name, exact: true }).fill(String(text));
      await page.keyboard.press('Enter');
      await viewer.settle();
    },

    /** Drags a slider from its middle to a share of its length, and gives the number beside it. */
    async drag(name, share) {
      const slider = page.getByRole('slider', { name, exact: true });
      await slider.hover();
      const { x, y, width, height } = await slider.boundingBox();
      await page.mouse.down();
      await page.mouse.move(x + share * width, y + height / 2, { steps: 6 });
      await page.mouse.up();
      await viewer.settle();
      return Number(await page.getByRole('textbox', { name, exact: true }).inputValue());
    },

    /** Answers the file chooser that a button opens. */
    async give(name, paths) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(name).click()]);
      await chooser.setFiles(paths);
      await viewer.settle();
    },

    /** Drops files and folders from the disk on the page. */
    async drop(...files) {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver'])
        await session.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
      await page.getByText('Drop to open').waitFor();
      await session.send('Input.dispatchDragEvent', { type: 'drop', x: 600, y: 400, data });
      await page.getByText('Drop to open').waitFor({ state: 'detached' });
      await viewer.settle();
    },

    /** The path of the file that a button saves. */
    async save(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      const path = join(temporaryFolder(), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },

    async export(extension) {
      await button('Export').click();
      await page.getByLabel('Format').selectOption(extension);
      return viewer.save('Download');
    },

    /** The terms and values that a region lists. */
    async facts(name) {
      const [terms, values] = await Promise.all(
        ['dt', 'dd'].map((tag) =>
          page.getByLabel(name, { exact: true }).locator(tag).allInnerTexts(),
        ),
      );
      return Object.fromEntries(terms.map((term, n) => [term, values[n]]));
    },

    /** The pixels of the 3-D canvas, without the axes or anything over it. */
    async pixels() {
      await viewer.settle();
      return page.locator('.scene').screenshot({ style: DATA_ALONE });
    },

    async expectRedrawn(action) {
      const before = await viewer.pixels();
      const outcome = await action();
      expect((await viewer.pixels()).equals(before), 'the canvas is as it was').toBe(false);
      return outcome;
    },
  };
  await page.goto((await serveSite(site)) + query);
  await region('Result').waitFor();
  await viewer.settle();
  return viewer;
}
