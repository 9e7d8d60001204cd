/** What the toplevel says after a phrase. Each answer ends with a newline, unless it is empty. */

import { predefinedExceptions } from '../runtime/exceptions.ts';
import { ExtensionSlot, type Value } from '../runtime/values.ts';
import type { Env } from '../typing/environment/env.ts';
import { box, type Document, group, layOut, SPACE, separated } from '../typing/printing/layout.ts';
import { itemDocuments } from '../typing/printing/signature-printer.ts';
import { TypePrinter } from '../typing/printing/type-printer.ts';
import type { Signature } from '../typing/types/declarations.ts';
import type { Ident } from '../typing/types/paths.ts';
import { EXN } from '../typing/types/predefined.ts';
import { generic, named, type Type } from '../typing/types/types.ts';
import { type PrintOptions, valueDocument } from './values/value-printer.ts';

function answer({ margin }: PrintOptions, document: Document): string {
  return `${layOut(document, margin)}\n`;
}

export function expressionAnswer(env: Env, type: Type, value: Value, options: PrintOptions): string {
  const typeDocument = new TypePrinter(env, [type], 'scheme').document(type);
  return answer(options, group(0, '- : ', typeDocument, SPACE, '=', SPACE, valueDocument(env, value, type, options)));
}

export function definitionsAnswer(
  envBefore: Env,
  signature: Signature,
  valueOfIdent: (ident: Ident) => Value,
  options: PrintOptions,
): string {
  envBefore.context.weakNames.refresh();
  const env = envBefore.addAll(signature);
  const lines = itemDocuments(envBefore, signature).map(({ items: [item], document }) => {
    if (item.kind !== 'value' || item.declaration.primitive) return group(0, document);
    return group(
      2,
      document,
      ' =',
      SPACE,
      valueDocument(env, valueOfIdent(item.ident), item.declaration.type, options),
    );
  });
  return lines.length === 0 ? '' : answer(options, box('vertical', 0, separated(lines, SPACE)));
}

export function exceptionAnswer(env: Env, exception: Value, options: PrintOptions): string {
  if (exception === predefinedExceptions.Stack_overflow) {
    return 'Stack overflow during evaluation (looping recursion?).\n';
  }
  if (exception === predefinedExceptions.Out_of_memory) return 'Out of memory during evaluation.\n';
  if (exception instanceof ExtensionSlot && exception.name === 'Stdlib.Sys.Break') return 'Interrupted.\n';
  const registered = options.registeredText?.(exception);
  const description = registered ?? [valueDocument(env, exception, generic(named(EXN)), options), '.'];
  return answer(options, group(0, 'Exception:', SPACE, description));
}
