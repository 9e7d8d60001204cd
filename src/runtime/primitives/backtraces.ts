/** What `Printexc` needs. To OCaml code a backtrace is an array of ints, each the number of a place. */

import { positionAt } from '../../diagnostics/location.ts';
import type { CodePlace } from '../backtrace.ts';
import { makeBlock, optionOf } from '../blocks.ts';
import { nativeClosure } from '../closures.ts';
import type { Machine } from '../machine.ts';
import { type Continuation, emptyFiber, type Fiber, placesOf } from '../stack.ts';
import { type Int, UNIT, type Value } from '../values.ts';
import { type PrimitiveTable, statefulPrimitive, suspending } from './primitive.ts';

class PlaceNumbers {
  readonly places: CodePlace[] = [];
  private readonly numbers = new Map<CodePlace, number>();

  of(places: readonly CodePlace[]): number[] {
    return places.map((place) => {
      if (!this.numbers.has(place)) this.numbers.set(place, this.places.push(place) - 1);
      return this.numbers.get(place) as number;
    });
  }
}

const placeNumbers = (): PlaceNumbers => new PlaceNumbers();

function callStack(machine: Machine, innermost: Fiber | undefined, limit: Int): number[] {
  const places: CodePlace[] = [];
  for (let fiber = innermost; fiber && places.length < limit; fiber = fiber.parent) {
    for (let frame = fiber.next; frame && places.length < limit; frame = frame.next) {
      for (const place of placesOf(frame.resumption)) places.push(place);
    }
  }
  return machine.state(placeNumbers).of(places.slice(0, Number(limit)));
}

/** Its function's name, whether it raises, and perhaps a `Printexc.location`. */
function describe(place: CodePlace): Value {
  if (typeof place === 'string') return makeBlock(0, [place, 0, optionOf(undefined)]);
  const { source, start, end } = place.location;
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  const fields = [source.runtimeName ?? source.name, from.line, from.column, from.column + end - start];
  const location = makeBlock(0, [...fields, to.line, to.column]);
  return makeBlock(0, [place.owner, Number(place.isRaise ?? false), optionOf(location)]);
}

export const backtracePrimitives = {
  camlet_backtrace: statefulPrimitive(
    'v>v',
    (machine) => () => machine.state(placeNumbers).of(machine.trail.snapshot().places),
  ),
  camlet_describe_place: statefulPrimitive(
    'v>v',
    (machine) => (number: number) => describe(machine.state(placeNumbers).places[number] ?? ''),
  ),
  /** Makes it the backtrace of the exception, for when that is raised again. An empty one changes nothing. */
  camlet_restore_backtrace: statefulPrimitive('vv>u', (machine) => (exception: Value, numbers: number[]) => {
    if (numbers.length === 0) return;
    machine.exception = exception;
    machine.trail.restart();
    for (const number of numbers) machine.trail.note(machine.state(placeNumbers).places[number]);
  }),
  // A fiber's frames can be read only while another runs.
  caml_get_current_callstack: suspending('v>v', (machine) => (limit: Int) => {
    const { fiber } = machine;
    const read = nativeClosure(1, () => {
      machine.fiber = fiber;
      return machine.suspendWith(callStack(machine, fiber, limit));
    });
    machine.fiber = emptyFiber();
    return machine.defer(read, UNIT);
  }),
  caml_get_continuation_callstack: statefulPrimitive(
    'vv>v',
    (machine) => (continuation: Continuation, limit: Int) => callStack(machine, continuation.innermost, limit),
  ),
} satisfies PrimitiveTable;
