/** A function at run time. It starts in the walker, counts its heat, and once hot is entered as specialised code. */

import { getField, isBlock } from '../runtime/blocks.ts';
import type { PrimitiveName } from '../runtime/primitives/index.ts';
import { Closure, Code, type Entry, FloatBox, ModuleValue, type Outcome, UNIT, type Value } from '../runtime/values.ts';
import type { Lambda, Term } from './core-tree.ts';
import type { Evaluator, Globals } from './evaluator.ts';
import { specialiseFunction } from './hot/specialise.ts';
import type { Frame, Node } from './operands.ts';
import { Walker } from './walker.ts';

/** A functor applied more often than this shares one routine among its further applications. */
const MAX_INSTANCES = 32;

/** The primitives whose result is fixed once their operands are. */
const FOLDABLE = new Set<PrimitiveName>(['unit', 'component', 'submodule', 'predefined_slot', 'unbox']);

export function capturedValue(closure: Closure, index: number): Value {
  if (index > 2) return (closure.more as Value[])[index - 3];
  return index === 0 ? closure.c0 : index === 1 ? closure.c1 : closure.c2;
}

export function closureOver(code: Code, values: readonly Value[]): Closure {
  return new Closure(
    code,
    values[0] ?? UNIT,
    values[1] ?? UNIT,
    values[2] ?? UNIT,
    values.length > 3 ? values.slice(3) : undefined,
  );
}

export class Routine {
  readonly code: Code;
  heat = 0;
  state: 'walking' | 'specialising' | 'specialised' | 'refused' = 'walking';
  private body: Node | undefined;
  /** The one closure of an instance, whose captured values are then constants. */
  private instance: Closure | undefined;
  private instanceCount = 0;
  private children: Map<Lambda, Routine> | undefined;

  constructor(
    readonly evaluator: Evaluator,
    readonly globals: Globals,
    readonly lambda: Lambda,
    private readonly isInstance = false,
  ) {
    this.code = new Code(lambda.parameters.length, this.walkerEntry(), this);
  }

  /** The routine of a function that is written inside this one. */
  child(lambda: Lambda): Routine {
    this.children ??= new Map();
    let child = this.children.get(lambda);
    if (!child) {
      child = new Routine(this.evaluator, this.globals, lambda);
      this.children.set(lambda, child);
    }
    return child;
  }

  /** The code for a new closure of a function at the top of a functor. */
  instantiate(): Code {
    return this.instanceCount++ < MAX_INSTANCES
      ? new Routine(this.evaluator, this.globals, this.lambda, true).code
      : this.code;
  }

  /** The value that a term will always have from now on, if that is known. */
  constantOf(term: Term): Value | undefined {
    switch (term.kind) {
      case 'constant':
        return term.value;
      case 'global':
        return this.globals[term.index];
      case 'captured':
        return this.instance && capturedValue(this.instance, term.index);
      case 'field': {
        const block = term.mutable ? undefined : this.constantOf(term.block);
        return isBlock(block) && term.index < block.size ? getField(block, term.index) : undefined;
      }
      case 'primitive':
        return FOLDABLE.has(term.name) ? this.fold(term.name, term.args) : undefined;
      default:
        return undefined;
    }
  }

  private fold(name: PrimitiveName, operands: readonly Term[]): Value | undefined {
    const args = operands.map((operand) => this.constantOf(operand));
    const [first, key] = args;
    // Under a GADT equation, a branch that never runs may see a value of another type.
    if (name === 'unbox' ? !(first instanceof FloatBox) : first === undefined) return undefined;
    if (args.length === 2 && !(first instanceof ModuleValue && first.components.has(key as string))) return undefined;
    return this.evaluator.primitive(name).run(...(args as Value[])) as Value;
  }

  /** Builds the walker's nodes, on the first call, when the globals that the function names are set. */
  private link(self: Closure): Node {
    if (this.isInstance) this.instance = self;
    this.body = new Walker(this).functionBody();
    return this.body;
  }

  get hasRun(): boolean {
    return this.body !== undefined;
  }

  private enter(frame: Frame): Outcome {
    const self = frame[0] as Closure;
    const body = this.body ?? this.link(self);
    if (++this.heat <= this.evaluator.hotThreshold || !specialiseFunction(this)) return body(frame);
    return this.code.entry(self, ...frame.slice(1, this.code.arity + 1));
  }

  /** A literal is the quickest way to make a small frame. Missing arguments only fill slots that are not yet used. */
  private walkerEntry(): Entry {
    const { frameSize, parameters } = this.lambda;
    if (frameSize <= 3) return (self, a, b) => this.enter([self, a, b]);
    if (frameSize <= 7) return (self, a, b, c, d, e, f) => this.enter([self, a, b, c, d, e, f]);
    if (frameSize <= 14 && parameters.length <= 6) {
      return (self, a, b, c, d, e, f) => this.enter([self, a, b, c, d, e, f, 0, 0, 0, 0, 0, 0, 0]);
    }
    return (...args) => {
      const frame = new Array<Value>(frameSize);
      for (let index = 0; index < args.length; index++) frame[index] = args[index];
      return this.enter(frame);
    };
  }
}
