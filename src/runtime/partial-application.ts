import { Closure, Code, type Entry, type Value } from './values.ts';

/** Calls the function that a partial application holds in `c0`. */
function target(self: Closure): Entry {
  return (self.c0 as Closure).code.entry;
}

/** By the number of arguments held, in `c1` and `c2`, and then by the number still missing. */
const SMALL_CODES: readonly (readonly Code[])[] = [
  [
    new Code(1, (self, a) => target(self)(self.c0 as Closure, self.c1, a)),
    new Code(2, (self, a, b) => target(self)(self.c0 as Closure, self.c1, a, b)),
    new Code(3, (self, a, b, c) => target(self)(self.c0 as Closure, self.c1, a, b, c)),
  ],
  [
    new Code(1, (self, a) => target(self)(self.c0 as Closure, self.c1, self.c2, a)),
    new Code(2, (self, a, b) => target(self)(self.c0 as Closure, self.c1, self.c2, a, b)),
    new Code(3, (self, a, b, c) => target(self)(self.c0 as Closure, self.c1, self.c2, a, b, c)),
  ],
];

const enterWithMany: Entry = (self, ...args) => target(self)(self.c0 as Closure, ...(self.more as Value[]), ...args);

/** `args` are fewer than the callee takes. */
export function partialApplication(callee: Closure, args: Value[]): Closure {
  const missing = callee.code.arity - args.length;
  if (args.length <= 2 && missing <= 3) {
    return new Closure(SMALL_CODES[args.length - 1][missing - 1], callee, args[0], args[args.length - 1], undefined);
  }
  return new Closure(new Code(missing, enterWithMany), callee, 0, 0, args);
}
