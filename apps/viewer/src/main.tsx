import { render } from 'preact';
import { EXAMPLES } from './files/examples.js';
import { attempt, problem } from './state/activity.js';
import { ask } from './state/engine.js';
import { file, openExample, openUrl } from './state/file.js';
import { capabilities } from './state/result.js';
import { App } from './ui/app.js';

/** Opens what the page's address names. If that fails, an example keeps the screen from being empty. */
async function openFirst(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const url = query.get('file');
  if (url) await openUrl(url);
  if (url && (file.value || !problem.value)) return;
  await openExample(EXAMPLES.find(({ path }) => path === query.get('example')) ?? EXAMPLES[0]);
  // A reload is to try the file again.
  if (url) history.replaceState(null, '', `?${query}`);
}

render(<App />, document.getElementById('app')!);
void openFirst();
void attempt('Cannot start', async () => {
  capabilities.value = await ask('capabilities');
});
