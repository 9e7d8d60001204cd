/** A toplevel as the library gives it out: one that counts its steps, and whose output is gathered. */

import { TOPLEVEL_SOURCE_NAME } from '../diagnostics/location.ts';
import { flushAll } from '../runtime/channels.ts';
import { Toplevel as TextToplevel } from '../toplevel/toplevel.ts';
import type { Library } from '../units/compiled-unit.ts';
import { getFloatArray, setFloatArray } from './float-arrays.ts';
import { runtimeHostOf } from './grants.ts';
import { checkedBudget, refuse, settingsOf, sourceOf } from './options.ts';
import { Recording } from './recording.ts';
import type { Evaluation, Toplevel, ToplevelOptions } from './types.ts';

export function createEmbeddedToplevel(library: Library, options: ToplevelOptions): Toplevel {
  const defaultBudget = checkedBudget(options.stepBudget ?? Number.POSITIVE_INFINITY);
  const granted = runtimeHostOf(options.host ?? {});
  /** There is one only during an evaluation. */
  let recording: Recording | undefined;
  const toplevel = new TextToplevel({
    library,
    settings: settingsOf(options),
    countsSteps: true,
    hotThreshold: options.jit === false ? Number.POSITIVE_INFINITY : undefined,
    directories: ['.'],
    host: {
      ...granted,
      stdout: { write: (bytes) => recording?.print('stdout', bytes) },
      stderr: { write: (bytes) => recording?.print('stderr', bytes) },
      takeInterrupt: () => recording !== undefined && Boolean(granted.takeInterrupt?.()),
    },
    onResult(result) {
      flushAll(session.machine);
      recording?.add(result);
    },
  });
  const { session } = toplevel;
  const initial = session.env;

  const requireIdle = (): void => {
    if (recording) refuse('a toplevel cannot be used from within its own host');
  };

  return {
    evaluate(text, { fileName = TOPLEVEL_SOURCE_NAME, stepBudget = defaultBudget } = {}): Evaluation {
      requireIdle();
      const source = sourceOf(text, fileName);
      session.machine.setBudget(checkedBudget(stepBudget));
      recording = new Recording(toplevel);
      try {
        const outcome = toplevel.runAnswering(source);
        flushAll(session.machine);
        return recording.finish(outcome);
      } finally {
        recording = undefined;
      }
    },
    setFloatArray(name, array): void {
      requireIdle();
      setFloatArray(session, initial, name, array);
    },
    getFloatArray(name): Float64Array | undefined {
      requireIdle();
      return getFloatArray(session, name);
    },
  };
}
