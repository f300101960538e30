import { Download, FolderOpen, Moon, Sun } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { result } from '../state/result.js';
import { theme, toggleTheme } from '../state/theme.js';
import { IconButton } from './controls/buttons.js';
import { OpenDialog } from './data/open-dialog.js';
import { ExportDialog } from './export-dialog.js';

export function TopBar(): JSX.Element {
  const [dialog, setDialog] = useState<'open' | 'export'>();
  const close = (): void => setDialog(undefined);
  const isDark = theme.value === 'dark';
  return (
    <header class="top">
      <h1>Meshwright</h1>
      <button onClick={() => setDialog('open')}>
        <FolderOpen /> Open
      </button>
      <span class="hint">or drop files or a folder anywhere</span>
      <span class="gap" />
      <IconButton
        icon={isDark ? Sun : Moon}
        label={isDark ? 'Light theme' : 'Dark theme'}
        onClick={toggleTheme}
      />
      <button class="primary" disabled={!result.value} onClick={() => setDialog('export')}>
        <Download /> Export
      </button>
      {dialog === 'open' && <OpenDialog onClose={close} />}
      {dialog === 'export' && <ExportDialog onClose={close} />}
    </header>
  );
}
