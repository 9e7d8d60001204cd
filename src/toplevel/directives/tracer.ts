/** `#trace`: functions that tell of each call and its result. A closure's code is replaced, so every holder sees it. */

import { Routine } from '../../eval/routine.ts';
import { type Closure, Code, type Entry, isClosure, nativeClosure } from '../../runtime/closures.ts';
import type { Resumption } from '../../runtime/stack.ts';
import { UNIT, type Value } from '../../runtime/values.ts';
import type { LongName } from '../../syntax/tree.ts';
import { nameText } from '../../typing/core/lookup.ts';
import type { Env } from '../../typing/environment/env.ts';
import { group, layOut, SPACE } from '../../typing/printing/layout.ts';
import { headShape } from '../../typing/types/expand.ts';
import { EXN } from '../../typing/types/predefined.ts';
import { generic, named, type Type } from '../../typing/types/types.ts';
import type { Toplevel } from '../toplevel.ts';
import { valueDocument } from '../values/value-printer.ts';
import { valueEntry } from './printers.ts';

interface Subject {
  readonly env: Env;
  /** With a star for each argument that it has had. */
  readonly name: string;
  readonly type: Type;
}

/** A function whose loop stands for its tail calls gets those calls back. */
function withAllCalls({ code }: Closure): Code {
  const routine = code.owner instanceof Routine ? code.owner : undefined;
  const lambda = routine?.lambda.withoutLoops?.();
  return routine && lambda ? new Routine(routine.evaluator, routine.globals, lambda).code : code;
}

/** Each method gives what to tell the user. */
export class Tracer {
  private readonly traced = new Map<Closure, { readonly name: string; readonly code: Code }>();
  /** An installed printer may itself be traced. */
  private isTelling = false;

  constructor(private readonly toplevel: Toplevel) {}

  trace(written: LongName): string {
    const { session } = this.toplevel;
    const { env } = session;
    const name = nameText(written);
    const declaration = valueEntry(env, written)?.declaration;
    if (!declaration) return `Unbound value ${name}.`;
    if (declaration.primitive) return `${name} is an external function and cannot be traced.`;
    const closure = headShape(env, declaration.type).kind === 'arrow' && session.valueNamed(written);
    if (!closure || !isClosure(closure)) return `${name} is not a function.`;
    const earlier = this.traced.get(closure);
    if (earlier) return `${name} is already traced (under the name ${earlier.name}).`;
    this.traced.set(closure, { name, code: closure.code });
    const original = { ...closure, code: withAllCalls(closure) };
    closure.code = new Code(1, this.telling(original, { env, name, type: declaration.type }));
    session.evaluator.coolDown();
    return `${name} is now traced.`;
  }

  untrace(written: LongName): string {
    const { session } = this.toplevel;
    const name = nameText(written);
    if (!valueEntry(session.env, written)) return `Unbound value ${name}.`;
    const closure = session.valueNamed(written) as Closure;
    return this.traced.has(closure) ? this.restore(closure) : `${name} was not traced.`;
  }

  untraceAll(): string[] {
    return [...this.traced.keys()].reverse().map((closure) => this.restore(closure));
  }

  private restore(closure: Closure): string {
    const { name, code } = this.traced.get(closure) as { name: string; code: Code };
    this.traced.delete(closure);
    // A partial application that was made meanwhile holds the original, so nothing depends on the tracer's arity.
    closure.code = code;
    return `${name} is no longer traced.`;
  }

  private telling(original: Closure, subject: Subject): Entry {
    const { machine } = this.toplevel.session;
    const arrow = headShape(subject.env, subject.type);
    if (arrow.kind !== 'arrow') throw new Error('a traced value that is no function');
    const result = { ...subject, type: arrow.to };
    const afterwards: Resumption = {
      weight: 1,
      resume: (_first, _room, _second, value) => {
        this.tell(result, '-->', value);
        if (headShape(subject.env, arrow.to).kind !== 'arrow') return value;
        return nativeClosure(1, this.telling(value as Closure, { ...result, name: `${subject.name}*` }));
      },
      rescue: () => {
        const exception = machine.takeException();
        this.tell({ ...subject, type: generic(named(EXN)) }, 'raises', exception);
        return machine.raiseAgain(exception);
      },
    };
    return (_, __, ...args) => {
      // More than one comes from a partial application that is older than the trace.
      if (args.length > 1 || this.isTelling) return machine.defer(original, ...args);
      this.tell({ ...subject, type: arrow.from }, '<--', args[0], arrow.label && `${arrow.label}:`);
      machine.defer(original, args[0]);
      return machine.leave(afterwards, UNIT, UNIT);
    };
  }

  private tell({ env, name, type }: Subject, verb: string, value: Value, label = ''): void {
    const options = this.toplevel.printOptions();
    this.isTelling = true;
    try {
      const line = group(2, `${name} ${verb}`, SPACE, label, valueDocument(env, value, type, options));
      this.toplevel.emit({ kind: 'information', text: `${layOut(line, options.margin)}\n` });
    } finally {
      this.isTelling = false;
    }
  }
}
