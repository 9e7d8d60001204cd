/** What a toplevel has to say, as data. Each result also carries its text: bytes that end with a newline, or none. */

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Backtrace } from '../runtime/backtrace.ts';
import type { Value } from '../runtime/values.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Signature } from '../typing/types/declarations.ts';
import type { Type } from '../typing/types/types.ts';

export type Result = { readonly text: string } & (
  | { readonly kind: 'value'; readonly env: Env; readonly type: Type; readonly value: Value }
  /** `env` has the definitions in scope. `Session.valueAt` gives the value of each. */
  | { readonly kind: 'definitions'; readonly env: Env; readonly signature: Signature }
  | { readonly kind: 'exception'; readonly env: Env; readonly exception: Value; readonly backtrace: Backtrace }
  | { readonly kind: 'diagnostic'; readonly diagnostic: Diagnostic }
  /** What a directive such as `#show` prints. */
  | { readonly kind: 'information' }
  /** What has no place in the source: a directive that failed, a phrase that was stopped, a bug in camlet. */
  | { readonly kind: 'failure' }
);

/**
 * `rejected`: a phrase has an error, and did not run. `failed`: a directive could not be carried out.
 * `exit`, `interrupt` and `budget`: the program was halted. `fault`: a bug in camlet.
 */
export type Status = 'done' | 'rejected' | 'failed' | 'exception' | 'exit' | 'interrupt' | 'budget' | 'fault';

export interface Outcome {
  /** The last thing that went wrong, if anything did. */
  readonly status: Status;
  /** The argument of `exit`, 0 when `done`, and otherwise 2. */
  readonly exitStatus: number;
  readonly results: readonly Result[];
}
