import { Camera, Check, Copy, Download } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { file } from '../state/file.js';
import { formats, jobFor, saveExample, saveResult } from '../state/output.js';
import { result } from '../state/result.js';
import { saveScreenshot, stage } from '../state/view.js';
import { commandFor, type Job, programFor } from '../steps/code.js';
import { Segmented } from './controls/buttons.js';
import { Dialog } from './controls/dialog.js';
import { Select } from './controls/select.js';

function Code({ job }: { job: Job }): JSX.Element {
  const [language, setLanguage] = useState<'command' | 'program'>('command');
  const [copied, setCopied] = useState<string>();
  const block = useRef<HTMLPreElement>(null);
  const code = language === 'command' ? commandFor(job) : programFor(job);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      setCopied(code);
    } catch {
      // A page without access to the clipboard can still have the text ready for Ctrl-C.
      getSelection()?.selectAllChildren(block.current!);
    }
  }
  return (
    <>
      <div class="buttons">
        <Segmented
          label="Language"
          value={language}
          choices={[
            ['command', 'Command'],
            ['program', 'TypeScript'],
          ]}
          onChange={setLanguage}
        />
        <span class="gap" />
        <button onClick={() => void copy()}>
          {copied === code ? (
            <>
              <Check /> Copied
            </>
          ) : (
            <>
              <Copy /> Copy
            </>
          )}
        </button>
      </div>
      <pre ref={block} tabIndex={0}>
        {code}
      </pre>
    </>
  );
}

export function ExportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [chosen, setChosen] = useState<string>();
  const { extension } =
    formats.value.find((format) => format.extension === chosen) ?? formats.value[0];
  const [{ source }, failure] = [file.value!, result.value?.failure];
  const finish = (saving: () => Promise<void>): void => {
    onClose();
    void saving();
  };
  return (
    <Dialog title="Export" onClose={onClose}>
      {failure && (
        <p class="failure">A step has failed, so there is no result to download: {failure}</p>
      )}
      <div class="buttons">
        <Select
          label="Format"
          value={extension}
          choices={formats.value.map((format) => [
            format.extension,
            `${format.name} (${format.extension})`,
          ])}
          onChange={setChosen}
        />
        <button
          class="primary"
          autofocus
          disabled={failure !== undefined}
          onClick={() => finish(() => saveResult(extension))}
        >
          <Download /> Download
        </button>
        <button disabled={!stage.value} onClick={() => finish(saveScreenshot)}>
          <Camera /> Screenshot
        </button>
      </div>
      <h3>Do the same without the viewer</h3>
      <Code job={jobFor(extension)} />
      {source.kind === 'example' && (
        <p class="hint">
          This reads the example from a file.{' '}
          <button class="link" onClick={() => void saveExample(source.path)}>
            Save {source.path}
          </button>
        </p>
      )}
    </Dialog>
  );
}
