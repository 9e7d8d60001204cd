/** What the page and the worker that runs programs say to each other. */

import type { Completions, Evaluation, StorageGraph } from '../../index.ts';
import type { Switches } from '../program.ts';

/** One script serves both workers, so that the standard library is fetched once. A worker's name is its role. */
export const WORKER_SCRIPT = 'worker.js';

export type Role = 'runner' | 'language-server';

export type Request =
  /** A `program` starts a new toplevel. A `phrase` goes on in the last one. */
  | { readonly kind: 'program' | 'phrase'; readonly text: string; readonly switches: Switches }
  | { readonly kind: 'stop' | 'forget' }
  /** Without text, the end of input. */
  | { readonly kind: 'input'; readonly text?: string }
  | { readonly kind: 'complete'; readonly id: number; readonly text: string };

export interface Piece {
  readonly stream: 'stdout' | 'stderr' | 'answer' | 'message' | 'note' | 'typed';
  readonly text: string;
}

/** The values that hold arrays. */
export interface Picture {
  readonly graph: StorageGraph;
  /** One for each root. */
  readonly labels: readonly { readonly name: string | null; readonly type: string }[];
  /** How many earlier ones are left out. */
  readonly omitted: number;
}

export interface Ending extends Pick<Evaluation, 'status' | 'exception' | 'exitCode'> {
  readonly backtrace: NonNullable<Evaluation['backtrace']>;
  readonly picture: Picture;
}

export type Report =
  | { readonly kind: 'output'; readonly pieces: readonly Piece[] }
  | { readonly kind: 'waiting' }
  | { readonly kind: 'ended'; readonly ending: Ending }
  | { readonly kind: 'completions'; readonly id: number; readonly completions: Completions };
