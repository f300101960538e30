// What is under way, and what went wrong.
import { logger } from '@meshwright/log';
import { computed, signal } from '@preact/signals';

const log = logger('viewer');

export interface Problem {
  readonly title: string;
  readonly message: string;
  /** Whether giving more files may put it right. */
  readonly lacksFiles?: boolean;
}

const tasks = signal(0);

export const isBusy = computed(() => tasks.value > 0);
export const problem = signal<Problem>();

/** Counts as busy until the function that it gives is called. */
function beginTask(): () => void {
  tasks.value = tasks.peek() + 1;
  return () => void (tasks.value = tasks.peek() - 1);
}

/** Does `work`, and shows its failure under `title`. Work that was cancelled has not failed. */
export async function attempt(title: string, work: () => Promise<void>): Promise<void> {
  const end = beginTask();
  try {
    await work();
  } catch (error) {
    const { name, message } = error as Error;
    if (name === 'AbortError') return;
    log.error(message);
    problem.value = { title, message, lacksFiles: (error as Problem).lacksFiles };
  } finally {
    end();
  }
}
