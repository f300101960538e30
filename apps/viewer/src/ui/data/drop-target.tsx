import { FolderOpen } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { droppedFiles } from '../../files/local-files.js';
import { attempt } from '../../state/activity.js';
import { openFiles } from '../../state/file.js';

/** Takes files that are dropped anywhere on the page. */
export function DropTarget(): JSX.Element | null {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const holdsFiles = ({ dataTransfer }: DragEvent): boolean =>
      dataTransfer?.types.includes('Files') ?? false;
    document.ondragover = (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setOver(true);
    };
    document.ondragleave = ({ relatedTarget }) => relatedTarget ?? setOver(false);
    document.ondrop = (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setOver(false);
      document.querySelector('dialog')?.close();
      void attempt('Cannot read what was dropped', async () =>
        openFiles(await droppedFiles(event.dataTransfer!)),
      );
    };
  }, []);
  return isOver ? (
    <div class="drop">
      <FolderOpen /> Drop to open
    </div>
  ) : null;
}
