/** The value of an extensible type carries only its constructor's slot, so the argument types must be looked for. */

import { CompileError } from '../../diagnostics/diagnostic.ts';
import { NOWHERE } from '../../diagnostics/location.ts';
import { fieldsOf, isBlock } from '../../runtime/blocks.ts';
import { substring } from '../../runtime/bytes.ts';
import { predefinedExceptions, slotOf } from '../../runtime/exceptions.ts';
import { isText } from '../../runtime/tags.ts';
import { type ExtensionSlot, FloatBox, type Value } from '../../runtime/values.ts';
import type { Constructor, ModuleEntry } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { type Path, STDLIB } from '../../typing/types/paths.ts';
import { stringText } from './constant-text.ts';
import { atom, constructed, floatOutline, numberOutline, type Outline } from './value-outline.ts';

function findModule(env: Env, name: string): ModuleEntry | undefined {
  const { context } = env;
  try {
    const isUnit = (): boolean => name === STDLIB || (/^[\w']+$/.test(name) && context.units.provides(name, NOWHERE));
    return env.find('module', name) ?? (isUnit() ? context.unitEntry(name) : undefined);
  } catch (error) {
    // A file that happens to have the name of a local module need not be a program.
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

function findConstructor(env: Env, dottedName: string): Constructor | undefined {
  const [first, ...rest] = dottedName.split('.');
  const last = rest.pop();
  if (last === undefined) return env.find('constructor', first);
  let module = findModule(env, first);
  for (const name of rest) module = module && env.componentsOf(module)?.findAll('module', name)[0];
  return module && env.componentsOf(module)?.findAll('constructor', last)[0];
}

/** The constructor that the slot's name means here, unless that is another one of the same name. */
export function constructorOfSlot(
  env: Env,
  slot: ExtensionSlot,
  slotAt: (path: Path) => Value | undefined,
): Constructor | undefined {
  const found = findConstructor(env, slot.name);
  return found?.tag.kind === 'extension' && slotAt(found.tag.path) === slot ? found : undefined;
}

/** Their one argument is a triple, which is shown as if it were three. */
const LOCATED_EXCEPTIONS: readonly ExtensionSlot[] = [
  predefinedExceptions.Match_failure,
  predefinedExceptions.Assert_failure,
  predefinedExceptions.Undefined_recursive_module,
];

function untypedArgument(value: Value): Outline {
  if (typeof value === 'number' || typeof value === 'bigint') return numberOutline(String(value));
  if (isText(value)) return atom(stringText(substring(value)));
  return value instanceof FloatBox ? floatOutline(value.value) : atom('_');
}

/** An exception whose constructor is out of scope, with the arguments that their storage alone explains. */
export function untypedException(exception: Value): Outline {
  const slot = slotOf(exception);
  const args = isBlock(exception) ? fieldsOf(exception).slice(1) : [];
  const shown = LOCATED_EXCEPTIONS.includes(slot) && isBlock(args[0]) ? fieldsOf(args[0]) : args;
  return constructed(slot.name, shown.map(untypedArgument));
}
