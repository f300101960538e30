import { Folder, TriangleAlert, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { chooseFiles } from '../../files/local-files.js';
import { problem } from '../../state/activity.js';
import { openFiles } from '../../state/file.js';
import { IconButton } from '../controls/buttons.js';

export function ProblemNotice(): JSX.Element | null {
  if (!problem.value) return null;
  const { title, message, lacksFiles } = problem.value;
  return (
    <div class="card problem" role="alert">
      <TriangleAlert />
      <div class="stack gap">
        <strong>{title}</strong>
        <p>{message}</p>
        {lacksFiles && (
          <div class="buttons">
            <button onClick={() => void chooseFiles('folder').then(openFiles)}>
              <Folder /> Add the folder
            </button>
            <span class="hint">or drop what is missing here</span>
          </div>
        )}
      </div>
      <IconButton icon={X} label="Dismiss" onClick={() => (problem.value = undefined)} />
    </div>
  );
}
