import { openPage } from '@meshwright/testing/page';
import { createServer } from 'vite';
import { onTestFinished } from 'vitest';

/** Opens a browser demo as `npm start` serves it, from the folder `root`. */
export async function openDemo(context, root) {
  const page = await openPage(context);
  const server = await createServer({
    root,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  page.setDefaultTimeout(110_000);
  await page.goto(server.resolvedUrls.local[0]);
  return {
    page,
    errors,
    /** Waits until the page reports something that matches `pattern`, and gives the numbers in its groups. */
    async report(pattern) {
      const text = await page.locator('output', { hasText: pattern }).textContent();
      return pattern.exec(text).slice(1).map(Number);
    },
    picture: async () => (await page.locator('canvas').screenshot()).toString('base64'),
  };
}
