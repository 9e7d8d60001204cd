/** Checks what an embedder passes in. A mistake there is the embedder's own, so it is thrown. */

import type { Source } from '../diagnostics/location.ts';
import { encodeUtf8, type UnicodeString } from '../diagnostics/text.ts';
import { DEFAULT_MAX_DEPTH } from '../runtime/machine.ts';
import { DEFAULT_SETTINGS, EXTENSIONS, type Settings } from '../typing/environment/context.ts';
import type { AsyncEvaluateOptions, Options, OutputListener } from './types.ts';

/** The standard library needs some to start. */
const LEAST_DEPTH = 100;

export function refuse(problem: string): never {
  throw new TypeError(`camlet: ${problem}`);
}

export function sourceOf(text: UnicodeString, fileName: UnicodeString): Source {
  if (typeof text !== 'string') refuse('the source must be a string');
  if (typeof fileName !== 'string') refuse('fileName must be a string');
  return { name: encodeUtf8(fileName), text: encodeUtf8(text.replace(/^\ufeff/, '')) };
}

export function settingsOf({ principal = false, extensions = [], warnings, warnError }: Options): Settings {
  const unknown = extensions.find((name) => !EXTENSIONS.includes(name));
  if (unknown !== undefined) refuse(`there is no extension '${unknown}'`);
  let chosen = DEFAULT_SETTINGS.warnings;
  if (warnings) chosen = chosen.withWarnings(warnings) ?? refuse(`'${warnings}' is not a valid list for warnings`);
  if (warnError) chosen = chosen.withErrors(warnError) ?? refuse(`'${warnError}' is not a valid list for warnError`);
  return { ...DEFAULT_SETTINGS, principal, extensions: [...extensions], warnings: chosen };
}

export function checkedListener(listener: OutputListener | undefined): OutputListener | undefined {
  return listener === undefined || typeof listener === 'function' ? listener : refuse('onOutput must be a function');
}

export function checkedSignal(signal: AsyncEvaluateOptions['signal']): AsyncEvaluateOptions['signal'] {
  const isSignal = typeof signal?.addEventListener === 'function' && typeof signal.aborted === 'boolean';
  return signal === undefined || isSignal ? signal : refuse('signal must be an AbortSignal');
}

export function checkedDepth(calls: number | undefined): number | undefined {
  if (calls === undefined || (Number.isInteger(calls) && calls >= LEAST_DEPTH && calls <= DEFAULT_MAX_DEPTH))
    return calls;
  return refuse(`maxDepth must be an integer from ${LEAST_DEPTH} to ${DEFAULT_MAX_DEPTH}`);
}

/** A budget that is no number must not pass for no limit. */
export function checkedBudget(steps: number): number {
  return typeof steps === 'number' && steps >= 0 ? Math.floor(steps) : refuse('stepBudget must be a number, 0 or more');
}
