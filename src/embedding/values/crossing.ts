/** Where values, calls and exceptions cross between one toplevel and JavaScript. */

import { CompileError } from '../../diagnostics/diagnostic.ts';
import { NOWHERE } from '../../diagnostics/location.ts';
import { encodeUtf8 } from '../../diagnostics/text.ts';
import { makeBlock } from '../../runtime/blocks.ts';
import { type Closure, nativeClosure } from '../../runtime/closures.ts';
import { isStackOverflow, predefinedExceptions } from '../../runtime/exceptions.ts';
import { type ExtensionSlot, UNIT, type Value } from '../../runtime/values.ts';
import type { LongName } from '../../syntax/tree.ts';
import type { Session } from '../../toplevel/session.ts';
import type { Toplevel } from '../../toplevel/toplevel.ts';
import { constructorOfSlot } from '../../toplevel/values/extension-values.ts';
import { lookupIfBound, simpleName } from '../../typing/core/lookup.ts';
import type { Constructor } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { argumentsIfNamed } from '../../typing/types/expand.ts';
import { EXN } from '../../typing/types/predefined.ts';
import { generic, named } from '../../typing/types/types.ts';
import type { Gate } from '../gate.ts';
import { OCamlError } from '../ocaml-error.ts';
import { valueLine } from '../recording.ts';
import type { Variant } from '../types.ts';
import type { Border, Original } from './conversion.ts';
import { type Form, Forms, type ViewOf } from './forms.ts';
import { Inward } from './inward.ts';
import { Misfit, type Place, placeText } from './misfit.ts';
import { Outward } from './outward.ts';
import { SharedMemory } from './shared-memory.ts';

const THROWN: Place = { step: 'the exception' };

/** A function that a function gives or takes has a name made from that one's, and there may be no end of those. */
const LONGEST_NAME = 120;

function placesOfCall(callee: Place, { parameters }: ViewOf<'function'>): { args: Place[]; result: Place } {
  const whole = placeText(callee);
  const name = whole.length > LONGEST_NAME ? `...${whole.slice(-LONGEST_NAME)}` : whole;
  return {
    args: parameters.map((_, index) => ({ step: `argument ${index + 1} of ${name}` })),
    result: { step: `the result of ${name}` },
  };
}

function constructorNamed(env: Env, dottedName: string): Constructor | undefined {
  const [first, ...rest] = dottedName.split('.');
  const dotted = (prefix: LongName, name: string): LongName => ({ kind: 'dot', prefix, name, location: NOWHERE });
  try {
    return /^[\w'.\x80-\xff]+$/.test(dottedName)
      ? lookupIfBound(env, 'constructor', rest.reduce(dotted, simpleName(first, NOWHERE)))
      : undefined;
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

function textOfThrown(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return 'a JavaScript exception';
  }
}

export class Crossing implements Border {
  readonly forms: Forms;
  readonly memory = new SharedMemory();
  readonly originals = new WeakMap<object, Original>();
  private readonly session: Session;
  private readonly exn: Form;
  /** What JavaScript threw, by the OCaml exception that carries it. */
  private readonly thrown = new WeakMap<object, unknown>();

  constructor(
    private readonly toplevel: Toplevel,
    private readonly gate: Gate,
  ) {
    this.session = toplevel.session;
    this.forms = new Forms(() => this.session.env);
    this.exn = this.forms.of(generic(named(EXN)));
  }

  toOCaml(given: unknown, form: Form, place: Place): Value {
    return new Inward(this).whole(given, form, place);
  }

  resultOf(work: () => Value, form: Form, place: Place): unknown {
    return this.run(work, (value) => this.toJavaScript(value, form, place));
  }

  /** Runs OCaml code for JavaScript, and reads its result or throws its exception. */
  run<Result>(work: () => Value, read: (value: Value) => Result): Result {
    const outcome = this.gate.enter(() => {
      const completion = this.session.guarded(work);
      try {
        if ('value' in completion) return { result: read(completion.value) };
        return { error: this.errorOf(completion.exception) };
      } catch (error) {
        if (error instanceof Misfit) return { error };
        throw error;
      }
    });
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  }

  functionOf(closure: Value, view: ViewOf<'function'>, place: Place): object {
    const places = placesOfCall(place, view);
    const call = (...given: unknown[]): unknown => {
      const args = view.parameters.map((form, index) => this.toOCaml(given[index], form, places.args[index]));
      return this.resultOf(() => this.session.call(closure, ...args), view.result, places.result);
    };
    return Object.defineProperty(call, 'length', { value: view.parameters.length });
  }

  closureOf(callback: (...args: unknown[]) => unknown, view: ViewOf<'function'>, place: Place): Value {
    const places = placesOfCall(place, view);
    const { parameters, result } = view;
    const isProcedure = result.view.kind === 'scalar' && result.view.name === 'unit';
    const entry = (_: Closure, __: number, ...args: Value[]): Value => {
      let given: unknown[];
      try {
        given = parameters.map((form, index) => this.toJavaScript(args[index], form, places.args[index]));
      } catch (error) {
        throw error instanceof Misfit ? this.exceptionOf(error) : error;
      }
      return this.gate.leave(() => {
        try {
          const returned = callback(...given);
          return isProcedure ? UNIT : this.toOCaml(returned, result, places.result);
        } catch (thrown) {
          throw this.exceptionOf(thrown);
        }
      });
    };
    return nativeClosure(parameters.length, entry);
  }

  exceptionNamed(name: string): { declared: Constructor; slot: Value } | undefined {
    const { env } = this.session;
    const declared = constructorNamed(env, encodeUtf8(name));
    if (declared?.tag.kind !== 'extension' || !argumentsIfNamed(env, declared.result, EXN)) return undefined;
    const { path } = declared.tag;
    return { declared, slot: this.gate.enter(() => this.session.valueAt(path)) };
  }

  exceptionOfSlot(slot: ExtensionSlot): Constructor | undefined {
    return constructorOfSlot(this.session.env, slot, (path) => this.session.valueAt(path));
  }

  private toJavaScript(value: Value, form: Form, place: Place): unknown {
    return new Outward(this).whole(value, form, place);
  }

  private errorOf(exception: Value): unknown {
    if (this.thrown.has(exception as object)) return this.thrown.get(exception as object);
    const error = new OCamlError(this.toJavaScript(exception, this.exn, THROWN) as Variant);
    error.message = valueLine(this.toplevel, this.session.env, this.exn.type, exception);
    return error;
  }

  /** Nothing that JavaScript throws may go on as it is: the machine would take it for an OCaml value. */
  private exceptionOf(thrown: unknown): Value {
    let cause = thrown;
    try {
      if (isStackOverflow(thrown)) return predefinedExceptions.Stack_overflow;
      if (thrown instanceof OCamlError && thrown.exception) return this.toOCaml(thrown.exception, this.exn, THROWN);
    } catch (error) {
      cause = error;
    }
    const failure = makeBlock(0, [predefinedExceptions.Failure, encodeUtf8(textOfThrown(cause))]);
    this.thrown.set(failure, cause);
    return failure;
  }
}
