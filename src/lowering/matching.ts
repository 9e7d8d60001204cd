/** Turns the cases of a match into a term, by way of a decision tree. */

import type { Location } from '../diagnostics/location.ts';
import { degradedMatch } from '../diagnostics/messages/patterns.ts';
import type { Term } from '../eval/core-tree.ts';
import { boundIdents, subpatterns } from '../typing/patterns/subpatterns.ts';
import type { TypedPattern } from '../typing/typed-tree.ts';
import { type Decision, DecisionBuilder, type Row } from './decision-trees.ts';
import { testHead } from './pattern-heads.ts';
import type { Scope } from './scope.ts';
import { block, FALSE, ifThenElse, letIn, local, sequence, TRUE, UNIT_TERM } from './terms.ts';

export interface LoweredCase {
  readonly pattern: TypedPattern;
  readonly guard?: Term;
  readonly body: Term;
}

/** What happens when no case matches. */
export interface Failure {
  readonly term: Term;
  /** The checker has found that the cases cover every value. */
  readonly total?: boolean;
  readonly location?: Location;
}

/** `subject` can be used many times. It is a list when the value is a tuple that need not be built. */
export function lowerMatch(
  scope: Scope,
  subject: Term | readonly Term[],
  cases: readonly LoweredCase[],
  failure: Failure,
): Term {
  const rows = cases.flatMap(({ pattern, guard }, index): Row[] => {
    noteFloats(scope, pattern);
    const row = { patterns: [pattern], bindings: [], index, guarded: guard !== undefined };
    return 'kind' in subject ? [row] : spread(row, pattern, subject);
  });
  const context = cases[0]?.pattern.env.context;
  const isWatched = context?.isOn('degraded-to-partial-match');
  const runsCode = cases.some(({ pattern, guard }) => guard || contains(pattern, ({ kind }) => kind === 'lazy'));
  const mayChange = (runsCode || isWatched) && cases.some(({ pattern }) => contains(pattern, hasMutableParts));
  const builder = new DecisionBuilder(scope, rows.length, mayChange);
  const decision = builder.build(rows, 'kind' in subject ? [subject] : subject, failure.total ?? false);
  if (builder.isDegraded && failure.location)
    context.warn(failure.location, 'degraded-to-partial-match', degradedMatch());
  // A guard is tried once, so that of a cut case remembers having been tried.
  const flags = new Map([...builder.cutCases].map((index) => [index, scope.freshSlot()]));
  const once = cases.map((each, index) => {
    const slot = flags.get(index);
    if (slot === undefined || !each.guard) return each;
    return {
      ...each,
      guard: ifThenElse(local(slot), FALSE, sequence([{ kind: 'assign', slot, value: TRUE }, each.guard])),
    };
  });
  const whole = new Emitter(scope, once, decision).whole(failure.term);
  return [...flags.values()].reduce((inner: Term, slot) => letIn(slot, FALSE, inner, 'assign'), whole);
}

function contains(pattern: TypedPattern, test: (part: TypedPattern) => boolean): boolean {
  return test(pattern) || subpatterns(pattern).some((part) => contains(part, test));
}

function hasMutableParts(pattern: TypedPattern): boolean {
  if (pattern.kind === 'array') return pattern.arrayKind.mutable;
  return pattern.kind === 'record' && pattern.fields.some(({ field }) => field.declaration.mutable);
}

function noteFloats(scope: Scope, pattern: TypedPattern): void {
  if (pattern.kind === 'variable') scope.noteType(scope.slotOf(pattern.ident), pattern.env, pattern.type);
  for (const part of subpatterns(pattern)) noteFloats(scope, part);
}

/** The rows of a pattern over a tuple's components. The tuple is built only for a variable that names it. */
function spread(row: Row, pattern: TypedPattern, components: readonly Term[]): Row[] {
  if (pattern.kind === 'or') return subpatterns(pattern).flatMap((side) => spread(row, side, components));
  const isNamed = pattern.kind === 'variable' || pattern.kind === 'alias';
  const named = isNamed ? { ...row, bindings: [...row.bindings, [pattern.ident, block(0, components)] as const] } : row;
  if (pattern.kind === 'alias') return spread(named, pattern.pattern, components);
  return [{ ...named, patterns: pattern.kind === 'tuple' ? pattern.items : components.map(() => undefined) }];
}

class Emitter {
  /** How many leaves lead to each case. One with several has its body in a `catch`, and its variables outside it. */
  private readonly uses: number[];
  private readonly labels: number[];

  constructor(
    private readonly scope: Scope,
    private readonly cases: readonly LoweredCase[],
    private readonly root: Decision,
  ) {
    this.uses = cases.map(() => 0);
    this.labels = cases.map(() => scope.freshSlot());
    this.count(root);
  }

  private count(decision: Decision | undefined): void {
    if (decision?.kind === 'case') {
      this.uses[decision.index]++;
      this.count(decision.otherwise);
    } else if (decision?.kind === 'load') this.count(decision.next);
    else if (decision?.kind === 'either') for (const part of [decision.first, decision.second]) this.count(part);
    else if (decision?.kind === 'test')
      for (const part of [...decision.branches.map((each) => each.decision), decision.fallback]) this.count(part);
  }

  whole(failure: Term): Term {
    const { scope } = this;
    return this.cases.reduce(
      (inner: Term, { pattern, body }, index): Term => {
        if (this.uses[index] < 2) return inner;
        const shared: Term = { kind: 'catch', label: this.labels[index], body: inner, handler: body };
        return boundIdents(pattern).reduce(
          (term, ident) => letIn(scope.slotOf(ident), UNIT_TERM, term, 'assign'),
          shared as Term,
        );
      },
      this.emit(this.root, failure),
    );
  }

  /** `failure` is small, and may be repeated. */
  private emit(decision: Decision, failure: Term): Term {
    const { scope } = this;
    switch (decision.kind) {
      case 'fail':
        return failure;
      case 'load':
        return letIn(decision.slot, decision.value, this.emit(decision.next, failure));
      case 'either': {
        const label = scope.freshSlot();
        return {
          kind: 'catch',
          label,
          body: this.emit(decision.first, { kind: 'exit', label }),
          handler: this.emit(decision.second, failure),
        };
      }
      case 'test': {
        const cases = decision.branches.map(({ keys, decision: next }) => ({ keys, body: this.emit(next, failure) }));
        return testHead(
          scope,
          decision.head,
          decision.subject,
          cases,
          decision.fallback && this.emit(decision.fallback, failure),
        );
      }
      case 'case': {
        const { index, bindings, otherwise } = decision;
        const { guard, body } = this.cases[index];
        const isShared = this.uses[index] > 1;
        const success: Term = isShared ? { kind: 'exit', label: this.labels[index] } : body;
        const guarded = guard && otherwise ? ifThenElse(guard, success, this.emit(otherwise, failure)) : success;
        if (!isShared)
          return bindings.reduceRight((inner, [ident, value]) => letIn(scope.slotOf(ident), value, inner), guarded);
        return sequence([
          ...bindings.map(([ident, value]): Term => ({ kind: 'assign', slot: scope.slotOf(ident), value })),
          guarded,
        ]);
      }
    }
  }
}
