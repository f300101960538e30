import { Files, Folder } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { EXAMPLES } from '../../files/examples.js';
import { chooseFiles } from '../../files/local-files.js';
import { problem } from '../../state/activity.js';
import { openExample, openFiles, openUrl } from '../../state/file.js';
import { Dialog } from '../controls/dialog.js';

export function OpenDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [url, setUrl] = useState('');
  const open = (opening: () => Promise<void>): void => {
    onClose();

    void opening();
  };
  const choose = (what: 'files' | 'folder'): void =>
    void chooseFiles(what).then((files) => files.length > 0 && open(() => openFiles(files)));
  return (
    <Dialog title="Open" onClose={onClose}>
      <div class="well">
        <div class="buttons">
          <button class="primary" autofocus onClick={() => choose('files')}>
            <Files /> Choose files
          </button>
          <button onClick={() => choose('folder')}>
            <Folder /> Choose a folder
          </button>
        </div>
        <p class="hint">
          Blueprint (.root, HDF5, JSON, YAML) and VTK (.vtk, .vtu, .pvd and the rest).
          <br />
          For a root file with domains, choose the folder that holds it. Nothing is uploaded.
        </p>
      </div>
      <h3>From the web</h3>
      <form
        class="buttons"
        onSubmit={(event) => {
          event.preventDefault();
          open(() => openUrl(url.trim()));
        }}
      >
        <input
          aria-label="URL"
          inputMode="url"
          placeholder="https://example.org/run/sim.root"
          required
          value={url}
          onInput={({ currentTarget }) => setUrl(currentTarget.value)}
        />
        <button>Fetch</button>
      </form>
      <h3>Examples</h3>
      <div class="tiles">
        {EXAMPLES.map((example) => (
          <button
            key={example.path}
            class="tile"
            onClick={() => {
              problem.value = undefined;
              open(() => openExample(example));
            }}
          >
            <strong>{example.title}</strong> <span>{example.about}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
