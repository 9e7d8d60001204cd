/** The type of a format string: `(arguments, channel, printed, readers, after the readers, result) format6`. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import { type FormatSlot, FormatSyntaxError, formatSlots, parseFormat } from '../../runtime/format-string.ts';
import type { Env } from '../environment/env.ts';
import { BOOL, FORMAT } from '../types/predefined.ts';
import { arrow, named, type Type } from '../types/types.ts';
import { CONSTANT_TYPES } from './constants.ts';

export function formatType(env: Env, text: string, location: Location): Type {
  let slots: readonly FormatSlot[];
  try {
    slots = formatSlots(parseFormat(text, env.context.settings.strictFormats === false ? 'lenient' : 'strict'));
  } catch (error) {
    if (error instanceof FormatSyntaxError) fail(location, messages.badFormat(error.message));
    throw error;
  }
  return new FormatTyping(env).whole(slots, () => env.store.variable());
}

/** The part of a format's type that grows with each conversion. */
interface Chain {
  readonly args: Type;
  readonly readers: Type;
}

class FormatTyping {
  /** The type that a `%a` or `%r` handles. Both views of a `%(...%)` share it. */
  private readonly payloads = new Map<FormatSlot, Type>();

  constructor(private readonly env: Env) {}

  whole(slots: readonly FormatSlot[], fresh: () => Type, channel = fresh(), printed = fresh()): Type {
    const end = { args: fresh(), readers: fresh() };
    const { args, readers } = this.chain(slots, end, channel, printed);
    return this.env.store.make(named(FORMAT, [args, channel, printed, readers, end.readers, end.args]));
  }

  private chain(slots: readonly FormatSlot[], end: Chain, channel: Type, printed: Type): Chain {
    const { store } = this.env;
    const fresh = (): Type => store.variable();
    const to = (...types: Type[]): Type => types.reduceRight((result, from) => store.make(arrow(from, result)));
    return slots.reduceRight((rest, slot): Chain => {
      const takes = (...types: Type[]): Chain => ({ args: to(...types, rest.args), readers: rest.readers });
      const payload = this.payloads.get(slot) ?? fresh();
      this.payloads.set(slot, payload);
      switch (slot.kind) {
        case 'bool':
          return takes(store.make(named(BOOL)));
        case 'printer':
          return takes(to(channel, payload, printed), payload);
        case 'action':
          return takes(to(channel, printed));
        case 'reader':
          return { ...takes(payload), readers: to(to(channel, payload), rest.readers) };
        case 'ignoredReader':
          return { args: rest.args, readers: to(to(channel, payload), rest.readers) };
        case 'format':
          return takes(this.whole(slot.slots, fresh));
        case 'ignoredSubstitution':
          return this.chain(slot.slots, rest, channel, printed);
        case 'substitution': {
          const after = this.chain(slot.slots, rest, channel, printed);
          return { ...after, args: to(this.whole(slot.slots, fresh), after.args) };
        }
        default:
          return takes(store.make(named(CONSTANT_TYPES[slot.kind])));
      }
    }, end);
  }
}
