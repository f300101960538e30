import type { JSX } from 'preact';
import { isBusy } from '../state/activity.js';
import { isLogOpen } from '../state/log.js';
import { ColorPanel } from './color/color-panel.js';
import { DataPanel } from './data/data-panel.js';
import { DropTarget } from './data/drop-target.js';
import { LogPanel } from './log-panel.js';
import { PipelinePanel } from './pipeline/pipeline-panel.js';
import { ResultPanel } from './result-panel.js';
import { StatusBar } from './status-bar.js';
import { TopBar } from './top-bar.js';
import { Viewport } from './viewport/viewport.js';

export function App(): JSX.Element {
  return (
    <div class="app">
      <TopBar />
      <aside class="side inputs" aria-label="Data and pipeline">
        <DataPanel />
        <PipelinePanel />
      </aside>
      <main class="middle" aria-busy={isBusy}>
        <Viewport />
        {isLogOpen.value && <LogPanel />}
      </main>
      <aside class="side outputs" aria-label="Colour and result">
        <ColorPanel />
        <ResultPanel />
      </aside>
      <StatusBar />
      <DropTarget />
    </div>
  );
}
