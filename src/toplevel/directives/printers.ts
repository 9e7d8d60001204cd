/** `#install_printer`: OCaml functions that show the values of a type in the toplevel's answers. */

import { CompileError } from '../../diagnostics/diagnostic.ts';
import { nativeClosure } from '../../runtime/closures.ts';
import { UNIT, type Value } from '../../runtime/values.ts';
import type { LongName } from '../../syntax/tree.ts';
import { lookupIfBound, nameText } from '../../typing/core/lookup.ts';
import type { ValueEntry } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { layOut } from '../../typing/printing/layout.ts';
import { argumentsIfNamed, headShape } from '../../typing/types/expand.ts';
import { dot, type Path, samePath, unitPath } from '../../typing/types/paths.ts';
import { UNIT as UNIT_PATH } from '../../typing/types/predefined.ts';
import { isMoreGeneral } from '../../typing/types/subsumption.ts';
import { arrow, generic, isVariable, named, type Type } from '../../typing/types/types.ts';
import type { Session } from '../session.ts';
import { type PrintOptions, valueDocument } from '../values/value-printer.ts';

const FORMAT = 'Stdlib.Format';

/** The three types that a printer may have. */
type Style =
  /** `formatter -> t -> unit`, or `t -> unit`, which prints on the standard formatter. */
  | { readonly kind: 'formatter' | 'standard'; readonly type: Type }
  /** A printer for each parameter of the type at `path`, and then as for `formatter`. */
  | { readonly kind: 'parameterised'; readonly path: Path };

interface Printer {
  readonly name: string;
  readonly path: Path;
  readonly style: Style;
  readonly print: Value;
}

function parameterTypes(env: Env, type: Type): Type[] {
  const shape = headShape(env, type);
  return shape.kind === 'arrow' ? [shape.from, ...parameterTypes(env, shape.to)] : [];
}

function procedureType(parameters: readonly Type[]): Type {
  return parameters.reduceRight((result, each) => generic(arrow(each, result)), generic(named(UNIT_PATH)));
}

function styleOf(env: Env, declared: Type): Style | undefined {
  const formatter = generic(named(dot(unitPath(FORMAT), 'formatter')));
  const type = parameterTypes(env, declared).at(-1);
  if (!type) return undefined;
  const fits = (...parameters: Type[]): boolean => isMoreGeneral(env, declared, procedureType([...parameters, type]));
  if (fits(formatter)) return { kind: 'formatter', type };
  if (fits()) return { kind: 'standard', type };
  const shape = headShape(env, type);
  if (shape.kind !== 'named' || !shape.args.every(isVariable)) return undefined;
  const partPrinters = shape.args.map((part) => procedureType([formatter, part]));
  return fits(...partPrinters, formatter) ? { kind: 'parameterised', path: shape.path } : undefined;
}

export function valueEntry(env: Env, name: LongName): ValueEntry | undefined {
  try {
    return lookupIfBound(env, 'value', name);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

export class InstalledPrinters {
  /** The latest first. */
  private printers: readonly Printer[] = [];

  constructor(private readonly session: Session) {}

  /** Says what is wrong, if anything is. */
  install(name: LongName): string | undefined {
    const { env } = this.session;
    const entry = valueEntry(this.session.env, name);
    if (!entry) return `Unbound value ${nameText(name)}.`;
    const style = env.store.tentatively(() => styleOf(env, entry.declaration.type));
    if (!style) return `${nameText(name)} cannot be a printer, whose type is like Format.formatter -> t -> unit.`;
    const print = this.session.valueNamed(name);
    if (print === undefined) return `${nameText(name)} cannot be evaluated.`;
    this.printers = [{ name: nameText(name), path: entry.path, style, print }, ...this.printers];
    return undefined;
  }

  /** Says what is wrong, if anything is. */
  remove(name: LongName): string | undefined {
    const entry = valueEntry(this.session.env, name);
    if (!entry) return `Unbound value ${nameText(name)}.`;
    const installed = this.printers.find(({ path }) => samePath(path, entry.path));
    this.printers = this.printers.filter((printer) => printer !== installed);
    return installed ? undefined : `The printer named ${nameText(name)} is not installed.`;
  }

  /** Gives nothing if no printer takes the type. */
  textOf(value: Value, type: Type, options: PrintOptions): string | undefined {
    for (const printer of this.printers) {
      const partTypes = this.partTypes(printer.style, type);
      if (!partTypes) continue;
      const partPrinters = partTypes.map((part) => this.ordinaryPrinter(part, options));
      const completion = this.session.guarded(() => this.capture(printer, partPrinters, value));
      if ('value' in completion) return completion.value as string;
      const exception = this.call('Stdlib.Printexc', 'to_string', completion.exception);
      return `<printer ${printer.name} raised an exception: ${exception}>`;
    }
    return undefined;
  }

  /** The types for which a printer of this style needs printers, if it takes the type at all. */
  private partTypes(style: Style, type: Type): readonly Type[] | undefined {
    const { env } = this.session;
    if (style.kind === 'parameterised') return argumentsIfNamed(env, type, style.path);
    return env.store.tentatively(() => isMoreGeneral(env, style.type, type)) ? [] : undefined;
  }

  /** An OCaml function that prints a value as the toplevel would. */
  private ordinaryPrinter(type: Type, options: PrintOptions): Value {
    return nativeClosure(2, (_, __, formatter, value) => {
      const text = layOut(valueDocument(this.session.env, value, type, options));
      return this.call(FORMAT, 'pp_print_string', formatter, text);
    });
  }

  private capture({ style, print }: Printer, partPrinters: readonly Value[], value: Value): Value {
    const { session } = this;
    const buffer = this.call('Stdlib.Buffer', 'create', 0);
    const formatter = this.call(FORMAT, 'formatter_of_buffer', buffer);
    if (style.kind === 'standard') this.divertingStandardFormatter(formatter, () => session.call(print, value));
    else session.call(print, ...partPrinters, formatter, value);
    this.call(FORMAT, 'pp_print_flush', formatter, UNIT);
    return this.call('Stdlib.Buffer', 'contents', buffer);
  }

  private divertingStandardFormatter(target: Value, work: () => void): void {
    const original = this.call(FORMAT, 'get_formatter_out_functions', UNIT);
    this.call(FORMAT, 'set_formatter_out_functions', this.call(FORMAT, 'pp_get_formatter_out_functions', target, UNIT));
    try {
      work();
    } finally {
      this.call(FORMAT, 'print_flush', UNIT);
      this.call(FORMAT, 'set_formatter_out_functions', original);
    }
  }

  private call(unit: string, name: string, ...args: Value[]): Value {
    const { session } = this;
    return session.call(session.machine.unit(unit).components.get(name) as Value, ...args);
  }
}
