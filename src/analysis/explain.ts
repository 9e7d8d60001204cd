/** `camlet explain`: what each literal of a file builds, and why. */

import { CompileError } from '../diagnostics/diagnostic.ts';
import type { Location, Source } from '../diagnostics/location.ts';
import { storageOf } from '../lowering/data.ts';
import type { StructureItem } from '../syntax/tree.ts';
import { observe } from '../typing/core/observer.ts';
import type { LiteralDecision } from '../typing/literals/resolve.ts';
import { checkStructure } from '../typing/modules/structures.ts';
import { TypePrinter } from '../typing/printing/type-printer.ts';
import type { Builder, TypedExpression } from '../typing/typed-tree.ts';
import { type CheckResult, checkWith } from './check.ts';
import { type AnalysisOptions, FileChecker } from './file-checker.ts';
import { Informants, type Reason } from './reasons.ts';

export interface LiteralExplanation {
  readonly location: Location;
  readonly position: 'expression' | 'pattern';
  readonly type: string;
  /** The name of an array kind, or `list`, `sequence`, or `collection` for what a module's functions build. */
  readonly kind: string;
  /** Only array kinds have one. `dynamic` is flat or boxed according to the elements, at run time. */
  readonly storage?: 'flat' | 'boxed' | 'dynamic';
  /** The functions that build a `collection`. */
  readonly builders: readonly string[];
  readonly reason: Reason;
  /** Whether `-principal` makes the same choice with no warning. Absent if it stops at an error before the literal. */
  readonly principal?: boolean;
}

export interface Explanation extends CheckResult {
  /** In the order of the text, as far as checking got. */
  readonly literals: readonly LiteralExplanation[];
}

export function explainSource(source: Source, options: AnalysisOptions): Explanation {
  const explainer = new Explainer(source, options);
  const result = checkWith(explainer);
  const judge = new PrincipalityJudge(source, options);
  const literals = explainer.literals();
  if (literals.length > 0) judge.run();
  return { ...result, literals: literals.map((each) => ({ ...each, principal: judge.verdictOn(each) })) };
}

export function kindOf(builder: Builder): string {
  if (builder.kind === 'array') return builder.arrayKind.type.name;
  return builder.kind === 'list' || builder.kind === 'sequence' ? builder.kind : 'collection';
}

export function describeLiteral({ literal, env, type, builder }: LiteralDecision, reason: Reason): LiteralExplanation {
  const printer = new TypePrinter(env, [type], 'message');
  const nameOf = (value: TypedExpression): string[] =>
    value.kind === 'apply'
      ? nameOf(value.callee)
      : value.kind === 'variable'
        ? [printer.path('value', value.path)]
        : [];
  const functions =
    builder.kind === 'ofSeq' ? [builder.ofSeq] : builder.kind === 'createAndAdd' ? [builder.create, builder.add] : [];
  const storage = builder.kind === 'array' ? storageOf(env, type) : undefined;
  return {
    location: literal.location,
    position: literal.position,
    type: printer.text(type),
    kind: kindOf(builder),
    storage: storage === 'any' ? 'dynamic' : storage,
    builders: functions.flatMap(nameOf),
    reason,
  };
}

/** Checks under the user's own settings. */
class Explainer extends FileChecker {
  /** By offset. A literal can be checked more than once, as in a recursive module, and the last time counts. */
  private readonly descriptions = new Map<number, () => LiteralExplanation>();

  constructor(source: Source, options: AnalysisOptions) {
    super(source, options);
    const informants = new Informants();
    const { context } = this.session;
    const literal = (decision: LiteralDecision): void => {
      const { location } = decision.literal;
      if (location.source !== source) return;
      const reason = informants.reasonFor(decision);
      this.descriptions.set(location.start, () => describeLiteral(decision, reason));
    };
    observe(context, { literal, unification: informants.watch });
  }

  /** Call last, when the types are final. */
  literals(): LiteralExplanation[] {
    return [...this.descriptions].sort(([a], [b]) => a - b).map(([, description]) => description());
  }

  protected override item(item: StructureItem): boolean {
    if (super.item(item)) return true;
    // Rejecting the item undid its types. Check it again, and describe its literals as they stood at the error.
    const { session, diagnostics, descriptions } = this;
    const reported = diagnostics.length;
    session.attempt(() => {
      try {
        checkStructure(session.env, [item], {}, true);
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
      }
      for (const [start, description] of descriptions) {
        const described = description();
        descriptions.set(start, () => described);
      }
    });
    diagnostics.length = reported;
    return false;
  }
}

/** Checks again under `-principal`, whose levels alone can tell, but which also accepts slightly different programs. */
class PrincipalityJudge extends FileChecker {
  private readonly verdicts = new Map<number, { readonly kind: string; readonly principal: boolean }>();

  verdictOn({ location, kind }: LiteralExplanation): boolean | undefined {
    const verdict = this.verdicts.get(location.start);
    return verdict?.principal && verdict.kind === kind;
  }

  protected override item(item: StructureItem): boolean {
    const { context } = this.session;
    const checkAs = (principal: boolean): boolean => {
      const { warnings } = context.settings;
      context.settings = { ...context.settings, principal, warnings: warnings.withErrors('-a') ?? warnings };
      return super.item(item);
    };
    observe(context, {
      literal: ({ literal: { location }, builder, principal }) => {
        if (location.source !== this.source || !context.settings.principal) return;
        this.verdicts.set(location.start, { kind: kindOf(builder), principal });
      },
    });
    return checkAs(true) || checkAs(false);
  }
}
