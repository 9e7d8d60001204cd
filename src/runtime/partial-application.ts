import { type Closure, Code, closure2, closure4, closureOver, type Entry } from './closures.ts';
import { UNIT, type Value } from './values.ts';

/** The words of stack that entering a partial application holds. */
const WEIGHT = 16;

/** Calls the function that a partial application holds in `c0`. */
function target(self: Closure): Entry {
  return (self.c0 as Closure).code.entry;
}

/** By the number of arguments held, in `c1` and `c2`, and then by the number still missing. */
const SMALL_CODES: readonly (readonly Code[])[] = [
  [
    new Code(1, (self, room, a) => target(self)(self.c0 as Closure, room - WEIGHT, self.c1, a)),
    new Code(2, (self, room, a, b) => target(self)(self.c0 as Closure, room - WEIGHT, self.c1, a, b)),
    new Code(3, (self, room, a, b, c) => target(self)(self.c0 as Closure, room - WEIGHT, self.c1, a, b, c)),
  ],
  [
    new Code(1, (self, room, a) => target(self)(self.c0 as Closure, room - WEIGHT, self.c1, self.c2, a)),
    new Code(2, (self, room, a, b) => target(self)(self.c0 as Closure, room - WEIGHT, self.c1, self.c2, a, b)),
    new Code(3, (self, room, a, b, c) => target(self)(self.c0 as Closure, room - WEIGHT, self.c1, self.c2, a, b, c)),
  ],
];

const enterWithMany: Entry = (self, room, ...args) =>
  target(self)(self.c0 as Closure, room - WEIGHT, ...(self.c1 as Value[]), ...args);

/** The code of a closure that holds some arguments of a function, in `c1` and `c2`, if they are few enough. */
export function smallPartialCode(arity: number, held: number): Code | undefined {
  return held <= 2 && arity - held <= 3 ? SMALL_CODES[held - 1][arity - held - 1] : undefined;
}

/** The function and the arguments that a small partial application holds. */
export function partsOfPartial({ code, c0, c1, c2 }: Closure): Value[] | undefined {
  const held = SMALL_CODES.findIndex((codes) => codes.includes(code)) + 1;
  return held === 0 ? undefined : [c0, c1, c2].slice(0, held + 1);
}

export function holdingOne(callee: Closure, a: Value): Closure {
  const code = smallPartialCode(callee.code.arity, 1);
  return code ? closure2(code, callee, a) : partialApplication(callee, [a]);
}

export function holdingTwo(callee: Closure, a: Value, b: Value): Closure {
  const code = smallPartialCode(callee.code.arity, 2);
  return code ? closure4(code, callee, a, b, UNIT) : partialApplication(callee, [a, b]);
}

/** `args` are fewer than the callee takes. */
export function partialApplication(callee: Closure, args: Value[]): Closure {
  const { arity } = callee.code;
  const code = smallPartialCode(arity, args.length);
  return code
    ? closureOver(code, [callee, ...args])
    : closure2(new Code(arity - args.length, enterWithMany), callee, args);
}
