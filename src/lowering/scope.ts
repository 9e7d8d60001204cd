import { InternalFault } from '../diagnostics/diagnostic.ts';
import { type Location, positionAt } from '../diagnostics/location.ts';
import type { Term } from '../eval/core-tree.ts';
import type { CodePlace } from '../runtime/backtrace.ts';
import { makeBlock } from '../runtime/blocks.ts';
import type { PredefinedException } from '../runtime/exceptions.ts';
import { submoduleKey } from '../runtime/values.ts';
import type { Env } from '../typing/environment/env.ts';
import { type Ident, isPredefined, type Path } from '../typing/types/paths.ts';
import { floatness } from '../typing/types/representation.ts';
import type { Type } from '../typing/types/types.ts';
import { constant, letIn, local, primitive } from './terms.ts';

/** Where the top-level definitions of a unit, or of all a toplevel's phrases, are kept. */
export class GlobalNames {
  readonly terms = new WeakMap<Ident, Term>();
  count = 0;
}

export interface LoweringOptions {
  /** The name of the unit, which the names of its exceptions start with. Absent in the toplevel. */
  readonly unit?: string;
  readonly assertions: boolean;
  /** For the standard library, whose code is stored without its source. */
  readonly isLibrary?: boolean;
  /** Whether `#trace` may be used on the code, which must then stay on this thread. */
  readonly isTraceable?: boolean;
}

/** What lowering one phrase or unit knows about its variables. */
export class Scope {
  /** The variables known to hold floats, and those that hold a `ref` to one. */
  readonly floats = new Set<number>();
  readonly floatRefs = new Set<number>();
  /** The modules and functions around the code being lowered, for `__FUNCTION__`. */
  readonly owners: string[] = [];
  private readonly locals = new Map<Ident, number>();
  /** For each local module, the variables that hold the components used so far. */
  private readonly projections = new Map<number, Map<string, { readonly slot: number; readonly value: Term }>>();
  private slotCount = 0;

  constructor(
    readonly globals: GlobalNames,
    readonly options: LoweringOptions,
  ) {}

  freshSlot(): number {
    return this.slotCount++;
  }

  /** The function being lowered, with the modules and functions around it. */
  get owner(): string {
    return [this.options.unit ?? [], this.owners].flat().join('.');
  }

  /** What a backtrace will say of the code there. */
  place(location: Location, isRaise?: boolean): CodePlace {
    return this.options.isLibrary ? this.owner : { location, owner: this.owner, isRaise };
  }

  /** The variable of an ident: the same one each time. */
  slotOf(ident: Ident): number {
    let slot = this.locals.get(ident);
    if (slot === undefined) {
      slot = this.freshSlot();
      this.locals.set(ident, slot);
    }
    return slot;
  }

  noteType(slot: number, env: Env, type: Type): void {
    if (floatness(env, type) === 'always') this.floats.add(slot);
  }

  /** Gives `body` a term for the value that may be used many times. */
  share(value: Term, body: (shared: Term) => Term): Term {
    if (value.kind === 'local' || value.kind === 'constant' || value.kind === 'global') return body(value);
    const slot = this.freshSlot();
    return letIn(slot, value, body(local(slot)));
  }

  /** `share` for several values, evaluated from right to left. */
  shareAll(values: readonly Term[], body: (shared: Term[]) => Term): Term {
    const slots = values.map((value) =>
      value.kind === 'constant' || value.kind === 'local' ? undefined : this.freshSlot(),
    );
    const inner = body(slots.map((slot, index) => (slot === undefined ? values[index] : local(slot))));
    return slots.reduce(
      (term: Term, slot, index) => (slot === undefined ? term : letIn(slot, values[index], term)),
      inner,
    );
  }

  /**
   * Makes the components of a local module be looked up once, where the module is bound. The result wraps the
   * module's scope, and must be called after that has been lowered.
   */
  hoistComponents(slot: number): (body: Term) => Term {
    const used = new Map<string, { readonly slot: number; readonly value: Term }>();
    if (this.hoists) this.projections.set(slot, used);
    return (body) =>
      [...used.values()].reduceRight(
        (inner, each) => letIn(each.slot, each.value, this.hoisters.get(each.slot)?.(inner) ?? inner),
        body,
      );
  }

  /** For the right of a `let rec`, where a module may be a stand-in that has no components yet. */
  withoutHoisting<Result>(work: () => Result): Result {
    const { hoists } = this;
    this.hoists = false;
    const result = work();
    this.hoists = hoists;
    return result;
  }

  private hoists = true;
  private readonly hoisters = new Map<number, (body: Term) => Term>();

  component(module: Term, name: string, isModule: boolean): Term {
    const key = isModule ? submoduleKey(name) : name;
    const value = primitive(isModule ? 'submodule' : 'component', module, constant(key));
    const used = module.kind === 'local' ? this.projections.get(module.slot) : undefined;
    if (!used) return value;
    const slot = used.get(key)?.slot ?? this.freshSlot();
    if (!used.has(key) && isModule) this.hoisters.set(slot, this.hoistComponents(slot));
    used.set(key, { slot, value });
    return local(slot);
  }

  ident(ident: Ident): Term {
    return this.globals.terms.get(ident) ?? local(this.slotOf(ident));
  }

  /** A value or an extension constructor's slot. */
  value(env: Env, path: Path): Term {
    if (path.kind === 'dot') return this.component(this.module(env, path.prefix), path.name, false);
    if (path.kind !== 'ident') throw new InternalFault('a value with the path of a module');
    return isPredefined(path) ? primitive('predefined_slot', constant(path.name)) : this.ident(path);
  }

  module(env: Env, alias: Path): Term {
    const path = env.canonicalModule(alias);
    if (path.kind === 'unit') return primitive('unit', constant(path.name));
    if (path.kind === 'dot') return this.component(this.module(env, path.prefix), path.name, true);
    if (path.kind !== 'ident') throw new InternalFault('a functor application in the path of a value');
    return this.ident(path);
  }
}

/** The file, line and column that exceptions such as `Match_failure` carry. */
export function placeOf({ source, start }: Location): Term {
  const { line, column } = positionAt(source, start);
  return constant(makeBlock(0, [source.runtimeName ?? source.name, line, column]));
}

export function raiseAt(scope: Scope, name: PredefinedException, location: Location): Term {
  const args = [primitive('predefined_slot', constant(name)), placeOf(location)];
  return { kind: 'raise', exception: { kind: 'block', tag: 0, args }, place: scope.place(location, true) };
}
