/** What the runner and its workers say to each other. Sources and outputs are bytes. */

/** What is given to a toplevel. Only mdx's blocks have more than a source. */
export interface Step {
  readonly source: string;
  /** It is a block without phrases, and the file does or does not record errors for it. */
  readonly definitions?: 'silent' | 'withErrors';
  /** Where it runs, relative to the case. */
  readonly folder?: string;
  /** Changes to the environment. `null` unsets. */
  readonly variables?: Readonly<Record<string, string | null>>;
}

export type Task =
  | { readonly kind: 'program'; readonly inputPath: string | undefined }
  | {
      readonly kind: 'phrases';
      /** Each has a toplevel of its own. */
      readonly conversations: readonly { readonly flags: readonly string[]; readonly steps: readonly Step[] }[];
      readonly answersHoldStderr: boolean;
      /** Whether the toplevel starts a new line after the program's own output. */
      readonly answersStartLines: boolean;
    };

export interface Job {
  readonly path: string;
  readonly task: Task;
  /** The flags of the whole run. They come before a file's own. */
  readonly flags: readonly string[];
  readonly timeLimitMs: number;
  /** Whether no other case is running, so that this one may write files and run commands. */
  readonly isAlone: boolean;
}

export type Ending =
  | { readonly kind: 'done'; readonly stderr: string }
  /** The case has no result that could be compared or recorded. */
  | { readonly kind: 'failed'; readonly reason: string }
  | { readonly kind: 'mustRunAlone' };

/** A program has one output, and a phrase has one each. */
export type WorkerMessage =
  | { readonly kind: 'started' }
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'crashed'; readonly reason: string }
  | Ending;

/** With which a worker's process exits when its case has outgrown the limit. */
export const OUT_OF_MEMORY_STATUS = 3;

export function overTime({ timeLimitMs }: Job): Ending {
  return { kind: 'failed', reason: `stopped at the time limit of ${timeLimitMs / 1000} s` };
}
