/** Runs the code of units that have been checked, once each. */

import type { Evaluator } from '../eval/evaluator.ts';
import type { Pausing } from '../runtime/driver.ts';
import type { ModuleValue } from '../runtime/values.ts';
import type { UnitCode } from './compiled-unit.ts';

export interface CheckedUnits {
  /** The units that are initialised before this one, in order. */
  needsOf(name: string): readonly string[];
  codeOf(name: string): UnitCode;
}

export class RunningUnits {
  private readonly values = new Map<string, ModuleValue>();

  constructor(private readonly checked: CheckedUnits) {}

  /** A unit's module, if it has been initialised. */
  loaded(name: string): ModuleValue | undefined {
    return this.values.get(name);
  }

  /** Runs a unit's code the first time that it is asked for. */
  *initialise(name: string, evaluator: Evaluator, canPause: boolean): Pausing<ModuleValue> {
    let value = this.values.get(name);
    if (!value) {
      for (const needed of this.checked.needsOf(name)) yield* this.initialise(needed, evaluator, canPause);
      const { main, globals } = this.checked.codeOf(name);
      value = (yield* evaluator.run(main, globals, canPause)) as ModuleValue;
      this.values.set(name, value);
    }
    return value;
  }
}
