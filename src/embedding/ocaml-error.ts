import type { Evaluation, Variant } from './types.ts';

/**
 * What a call of an OCaml function throws when it does not return. To raise an OCaml exception from JavaScript,
 * throw one: `throw new OCamlError({ tag: 'Not_found' })`.
 */
export class OCamlError extends Error {
  /** As an evaluation's status. */
  readonly status: Exclude<Evaluation['status'], 'ok' | 'error'> = 'exception';
  /** Null unless the status is `exception`. */
  readonly exception: Variant | null;
  /** The argument of `exit`. */
  readonly exitCode: number | null = null;

  constructor(exception: Variant) {
    super(exception?.tag);
    this.name = 'OCamlError';
    this.exception = exception;
  }
}
