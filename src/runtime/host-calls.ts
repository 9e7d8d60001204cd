/** Turns what a host refuses or fails to do into OCaml's `Sys_error`. */
import { raise } from './exceptions.ts';
import { HostError } from './host.ts';

/** `subject`, usually a path, goes before the reason. */
export function callHost<Result>(action: () => Result, subject?: string): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    raise('Sys_error', subject === undefined ? error.message : `${subject}: ${error.message}`);
  }
}

/** The same object, once it is known to have the method. For use inside `callHost`. */
export function granted<Owner, Method extends keyof Owner>(
  owner: Owner | undefined,
  method: Method,
  reason = 'Operation not permitted',
): Required<Pick<Owner, Method>> {
  if (owner?.[method] === undefined) throw new HostError(reason);
  return owner as Required<Pick<Owner, Method>>;
}
