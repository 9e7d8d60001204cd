/** The walker's calls, with a node for each small number of arguments so that none needs an array. */
import { type Machine, TAIL_DEPTH_LIMIT } from '../runtime/machine.ts';
import type { Closure, Outcome } from '../runtime/values.ts';
import { type Node, type Operand, read, readAll } from './operands.ts';

/** Ends a call that `begin` allowed: a tail call passes on what is pending, and any other settles it. */
function finish(machine: Machine, outcome: Outcome, tail: boolean): Outcome {
  if (!tail) return outcome ?? machine.settle();
  machine.tailDepth--;
  return outcome;
}

/** Whether a call may be made now. If not, it is a tail call that must be deferred. */
function begin(machine: Machine, tail: boolean): boolean {
  if (!tail) return true;
  if (machine.tailDepth >= TAIL_DEPTH_LIMIT) return false;
  machine.tailDepth++;
  return true;
}

export function callNode(machine: Machine, callee: Operand, args: readonly Operand[], tail: boolean): Node {
  const [first, second, third] = args;
  switch (args.length) {
    case 1:
      return (frame) => {
        const a = read(first, frame);
        const closure = read(callee, frame) as Closure;
        if (!begin(machine, tail)) return machine.defer(closure, [a]);
        const { code } = closure;
        return finish(machine, code.arity === 1 ? code.entry(closure, a) : machine.apply1(closure, a), tail);
      };
    case 2:
      return (frame) => {
        const b = read(second, frame);
        const a = read(first, frame);
        const closure = read(callee, frame) as Closure;
        if (!begin(machine, tail)) return machine.defer(closure, [a, b]);
        const { code } = closure;
        return finish(machine, code.arity === 2 ? code.entry(closure, a, b) : machine.apply2(closure, a, b), tail);
      };
    case 3:
      return (frame) => {
        const c = read(third, frame);
        const b = read(second, frame);
        const a = read(first, frame);
        const closure = read(callee, frame) as Closure;
        if (!begin(machine, tail)) return machine.defer(closure, [a, b, c]);
        const { code } = closure;
        return finish(
          machine,
          code.arity === 3 ? code.entry(closure, a, b, c) : machine.apply3(closure, a, b, c),
          tail,
        );
      };
    default:
      return (frame) => {
        const values = readAll(args, frame);
        const closure = read(callee, frame) as Closure;
        return begin(machine, tail)
          ? finish(machine, machine.apply(closure, values), tail)
          : machine.defer(closure, values);
      };
  }
}
