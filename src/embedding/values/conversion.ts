/** What the two directions have in common. */
import type { ExtensionSlot, Value } from '../../runtime/values.ts';
import type { Constructor } from '../../typing/environment/entries.ts';
import type { Form, Forms, ViewOf } from './forms.ts';
import type { Place } from './misfit.ts';
import type { SharedMemory } from './shared-memory.ts';

/** An OCaml value that a JavaScript object stands for. */
export interface Original {
  readonly value: Value;
  readonly form: Form;
}

/** What a conversion needs of its toplevel. */
export interface Border {
  readonly forms: Forms;
  readonly memory: SharedMemory;
  /** For the objects that go back as the values they came from: handles, functions, and data of a private type. */
  readonly originals: WeakMap<object, Original>;
  functionOf(closure: Value, view: ViewOf<'function'>, place: Place): object;
  closureOf(callback: (...args: unknown[]) => unknown, view: ViewOf<'function'>, place: Place): Value;
  exceptionNamed(name: string): { readonly declared: Constructor; readonly slot: Value } | undefined;
  exceptionOfSlot(slot: ExtensionSlot): Constructor | undefined;
}

/**
 * A value with parts is made empty and filled in later, from a queue. So no depth overflows the stack, and what is
 * shared or cyclic on one side is so on the other.
 */
export abstract class Conversion<From, To> {
  private readonly made = new Map<Form, Map<From, To>>();
  private waiting: (() => void)[] = [];

  constructor(protected readonly border: Border) {}

  whole(source: From, form: Form, place: Place): To {
    const result = this.part(source, form, place);
    while (this.waiting.length > 0) {
      const fillers = this.waiting;
      this.waiting = [];
      for (const fill of fillers) fill();
    }
    return result;
  }

  protected abstract part(source: From, form: Form, place: Place): To;

  protected later(fill: () => void): void {
    this.waiting.push(fill);
  }

  /** Converts each object once for each type that it is seen at. */
  protected once(source: From, form: Form, convert: () => To): To {
    if (typeof source !== 'object') return convert();
    const made = this.made.get(form) ?? new Map<From, To>();
    const result = made.get(source) ?? convert();
    this.made.set(form, made.set(source, result));
    return result;
  }
}
