/** Gathers what one evaluation prints and answers, as Unicode data. */

import { type DiagnosticData, diagnosticData, rangeData } from '../diagnostics/json.ts';
import { NOWHERE } from '../diagnostics/location.ts';
import { type ByteString, decodeText } from '../diagnostics/text.ts';
import type { CodePlace } from '../runtime/backtrace.ts';
import { HostError } from '../runtime/host.ts';
import type { Value } from '../runtime/values.ts';
import { functionAt, stretchesOf } from '../toplevel/backtraces.ts';
import type { Outcome, Result, Status } from '../toplevel/results.ts';
import type { Toplevel } from '../toplevel/toplevel.ts';
import { valueDocument } from '../toplevel/values/value-printer.ts';
import type { Env } from '../typing/environment/env.ts';
import { oneLine } from '../typing/printing/layout.ts';
import { TypePrinter } from '../typing/printing/type-printer.ts';
import { EXN } from '../typing/types/predefined.ts';
import { generic, named, type Type } from '../typing/types/types.ts';
import type { TypedValue } from './storage.ts';
import type { Binding, Call, CallGroup, Evaluation } from './types.ts';

/** A step can print any amount, so the budget alone would not keep the output from filling the memory. */
const MAX_OUTPUT = 16 << 20;

export const STATUSES: Readonly<Record<Status, Evaluation['status']>> = {
  done: 'ok',
  rejected: 'error',
  failed: 'error',
  exception: 'exception',
  exit: 'exit',
  interrupt: 'interrupted',
  budget: 'out-of-steps',
  fault: 'fault',
};

/** A value on one line, as the REPL would word it. */
export function valueLine(toplevel: Toplevel, env: Env, type: Type, value: Value): string {
  return decodeText(oneLine(valueDocument(env, value, type, toplevel.printOptions())));
}

function callOf(place: CodePlace): Call {
  const name = functionAt(place) || null;
  if (typeof place === 'string') return { function: name, file: null, range: null };
  return { function: name, file: decodeText(place.location.source.name), range: rangeData(place.location) };
}

export class Recording {
  private readonly printed = { stdout: '', stderr: '' };
  private transcript = '';
  private readonly bindings: Binding[] = [];
  private readonly diagnostics: DiagnosticData[] = [];
  private exception: string | null = null;
  private backtrace: readonly CallGroup[] = [];

  constructor(
    private readonly toplevel: Toplevel,
    private readonly values: WeakMap<Binding, TypedValue>,
  ) {}

  print(stream: 'stdout' | 'stderr', text: ByteString): void {
    const { printed } = this;
    if (printed.stdout.length + printed.stderr.length + text.length > MAX_OUTPUT) {
      throw new HostError('No space left on device');
    }
    printed[stream] += text;
    this.transcript += text;
  }

  /** Values are worded at once, since a later phrase may change them. */
  add(result: Result): void {
    this.transcript += result.text;
    if (result.kind === 'diagnostic') this.diagnostics.push(diagnosticData(result.diagnostic));
    else if (result.kind === 'value') this.bind(null, result.env, result.type, result.value);
    else if (result.kind === 'exception') {
      this.exception = valueLine(this.toplevel, result.env, generic(named(EXN)), result.exception);
      this.backtrace = stretchesOf(result.backtrace).map(({ places, times }) => ({ calls: places.map(callOf), times }));
    } else if (result.kind === 'definitions') {
      for (const item of result.signature) {
        if (item.kind !== 'value' || item.declaration.primitive) continue;
        this.bind(
          decodeText(item.ident.name),
          result.env,
          item.declaration.type,
          this.toplevel.session.valueAt(item.ident),
        );
      }
    }
  }

  finish({ status, exitStatus, results }: Outcome): Evaluation {
    const failures = status === 'failed' ? results.filter(({ kind }) => kind === 'failure') : [];
    const placeless = failures.map(({ text }) =>
      diagnosticData({ severity: 'error', location: NOWHERE, text: text.replace(/\n$/, '') }),
    );
    return {
      status: STATUSES[status],
      stdout: decodeText(this.printed.stdout),
      stderr: decodeText(this.printed.stderr),
      bindings: this.bindings,
      diagnostics: [...this.diagnostics, ...placeless],
      exception: this.exception,
      ...(status === 'exception' && { backtrace: this.backtrace }),
      exitCode: status === 'exit' ? exitStatus : null,
      transcript: decodeText(this.transcript),
    };
  }

  private bind(name: string | null, env: Env, type: Type, value: Value): void {
    const typeText = decodeText(new TypePrinter(env, [type], 'scheme').text(type));
    const binding = { name, type: typeText, value: valueLine(this.toplevel, env, type, value) };
    this.bindings.push(binding);
    this.values.set(binding, { value, type });
  }
}
