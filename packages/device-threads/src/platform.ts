import type { JobMessage } from './job.js';

/** A thread of the platform. */
export interface Thread {
  post(message: JobMessage): void;
  /** Whether it keeps the process alive. At first it does not. */
  holdOpen(hold: boolean): void;
  terminate(): void;
}

/** What a thread tells its owner. */
export interface ThreadEvents {
  /** It has left a job. */
  idle(): void;
  died(reason: string): void;
}

/** What differs between Node and browsers. */
export interface Platform {
  readonly cores: number;
  spawn(events: ThreadEvents): Thread;
}
