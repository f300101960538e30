import { readListing } from 'meshwright/files';
import type { InputFlags } from '../arguments/flags.js';
import { selectionOf } from '../arguments/input.js';
import { describeSummary } from '../summary/describe.js';
import { partOf, summarize, type Summary, type SummaryPart } from '../summary/summarize.js';
import type { Terminal } from '../terminal/terminal.js';
import { jsonLines } from '../terminal/text.js';

export interface InfoFlags extends InputFlags {
  readonly json?: boolean;
}

/** Holds one domain at a time. */
async function summarizeFile(
  path: string,
  flags: InputFlags,
  onProgress: (fraction: number) => void,
): Promise<Summary> {
  const listing = await readListing(path, selectionOf(flags));
  try {
    const partitions = listing.partitions();
    const parts: SummaryPart[] = [];
    for (const [n, partition] of partitions.entries()) {
      const data = await partition.load();
      if (data) parts.push(partOf(data));
      onProgress((n + 1) / partitions.length);
    }
    const names = new Set(parts.flatMap(({ fields }) => fields.map(({ name }) => name)));
    await listing.verify?.(parts.length > 0 ? names : undefined);
    return { ...summarize(parts, listing.topologies), times: listing.times };
  } finally {
    await listing.close?.();
  }
}

export async function info(path: string, flags: InfoFlags, terminal: Terminal): Promise<void> {
  const summary = await terminal.stage('reading', (report) => summarizeFile(path, flags, report));
  terminal.print(flags.json ? jsonLines(summary) : describeSummary(summary));
}
