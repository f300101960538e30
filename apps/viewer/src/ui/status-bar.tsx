import { ScrollText } from 'lucide-preact';
import type { JSX } from 'preact';
import { formatCount } from '../numbers.js';
import type { DeviceName } from '../protocol.js';
import { isBusy } from '../state/activity.js';
import { progress } from '../state/engine.js';
import { isLogOpen, toggleLog, unseenWarnings } from '../state/log.js';
import { capabilities, isStopped, stop, update } from '../state/result.js';
import { device } from '../state/steps.js';
import { inWords } from '../steps/names.js';
import { Select } from './controls/select.js';

const GESTURES = matchMedia('(pointer: coarse)').matches
  ? 'Drag to orbit · two fingers to pan and zoom · tap for values'
  : 'Drag to orbit · right-drag to pan · scroll to zoom · click for values';

function Activity(): JSX.Element {
  if (isBusy.value) {
    const { task = 'starting', share } = progress.value ?? {};
    return (
      <div key="busy" class="activity busy">
        {share ? (
          <progress key="known" aria-label="Progress" value={share} />
        ) : (
          <progress aria-label="Progress" />
        )}
        <span>{inWords(task)}…</span>
        <button class="plain" onClick={stop}>
          Stop
        </button>
      </div>
    );
  }
  if (isStopped.value) {
    return (
      <div class="activity">
        <span>Stopped. The view may be out of date.</span>
        <button class="plain" onClick={update}>
          Resume
        </button>
      </div>
    );
  }
  return <div class="activity hint">{GESTURES}</div>;
}

function DeviceChoice(): JSX.Element | null {
  if (!capabilities.value) return null;
  const { threads, hasWebGpu } = capabilities.value;
  const choices: [DeviceName, string][] = [['threads', `CPU, ${formatCount(threads, 'thread')}`]];
  if (threads > 1) choices.push(['serial', 'CPU, 1 thread']);
  if (hasWebGpu) choices.push(['webgpu', 'WebGPU']);
  return (
    <Select
      label="Device"
      value={device.value}
      choices={choices}
      onChange={(name) => (device.value = name)}
    />
  );
}

export function StatusBar(): JSX.Element {
  return (
    <footer class="status">
      <Activity />
      <DeviceChoice />
      <button class="plain" aria-expanded={isLogOpen.value} onClick={toggleLog}>
        <ScrollText /> Log
        {unseenWarnings.value > 0 && (
          <span class="badge warning">{formatCount(unseenWarnings.value, 'warning')}</span>
        )}
      </button>
    </footer>
  );
}
