/** Applications. Arguments are first paired with parameters by label, and then checked in the parameters' order. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, span } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/applications.ts';
import type { Expression, Label, Labelled } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import type { TypedArgument, TypedExpression } from '../typed-tree.ts';
import { instance } from '../types/copy.ts';
import { argumentsIfNamed, expandHead, headShape, parameterLabels } from '../types/expand.ts';
import { lowerLevel, lowerVariables } from '../types/levels.ts';
import { OPTION } from '../types/predefined.ts';
import {
  type ArrowShape,
  arrow,
  isOptional,
  isVariable,
  labelName,
  named,
  resolve,
  shapeOf,
  type Type,
} from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { checkArgument, isInferred, optionOf } from './arguments.ts';
import { check, infer, type Position, type Syntax, typed } from './check-expression.ts';
import { warnIfDiscarded } from './control-flow.ts';
import { type Expected, isPrincipal, principally } from './expected.ts';
import { checkTailCallClaim, tailCallClaim } from './tail-calls.ts';
import { typeTexts } from './type-errors.ts';

type Argument = Labelled<Expression>;

function primitiveOf(expression: TypedExpression): string | undefined {
  return expression.kind === 'variable' && !expression.annotated ? expression.primitive?.names[0] : undefined;
}

/** An operator for application may have been declared at a narrower type, and is then an ordinary function. */
function hasGeneralType(env: Env, callee: TypedExpression): boolean {
  if (callee.kind !== 'variable' || !callee.primitive || !callee.declaredType) return false;
  const first = shapeOf(callee.declaredType);
  if (first.kind !== 'arrow') return false;
  const second = shapeOf(first.to);
  if (second.kind !== 'arrow' || !isVariable(second.to)) return false;
  const [operand, applied] = isVariable(first.from) ? [first.from, second.from] : [second.from, first.from];
  const shape = headShape(env, applied);
  return (
    shape.kind === 'arrow' &&
    isVariable(operand) &&
    resolve(shape.from) === resolve(operand) &&
    resolve(shape.to) === resolve(second.to)
  );
}

export function checkApplication(env: Env, syntax: Syntax<'apply'>): TypedExpression {
  const { store } = env;
  // One level deeper, a result that owes nothing to the parameters stands out: see `ignored-extra-argument`.
  const outerLevel = store.level;
  const inferCallee = (syntax: Expression): TypedExpression => {
    const callee = store.deeper(() => principally(env, () => infer(env, syntax)));
    for (let shape = headShape(env, callee.type); shape.kind === 'arrow'; shape = headShape(env, shape.to)) {
      lowerVariables(store, shape.from, outerLevel);
    }
    return callee;
  };
  let callee = inferCallee(syntax.callee);
  let { args } = syntax;
  const isPlain = args.every(({ label }) => label === '');
  // `x |> f` and `f @@ x` are checked as `f x`.
  if (isPlain && args.length === 2) {
    const primitive = hasGeneralType(env, callee) && primitiveOf(callee);
    const at = primitive === '%apply' ? 0 : primitive === '%revapply' && isInferred(args[1].item) ? 1 : -1;
    if (at >= 0) [callee, args] = [inferCallee(args[at].item), [args[1 - at]]];
  }
  const application = new Application(env, callee, args, syntax);
  const type = store.deeper(() => application.pair());
  for (const part of [type, ...application.parameterTypes]) lowerLevel(env, part, outerLevel);
  const checked = application.checks.map((run) => run());
  const [first] = checked;
  if (isPlain && args.length === 1 && primitiveOf(callee) === '%ignore' && first.value)
    warnIfDiscarded(first.value, false);
  const call = typed(
    { kind: 'apply', callee, args: checked, claimsTail: tailCallClaim(syntax.callee) },
    env,
    syntax,
    type,
  );
  checkTailCallClaim(call);
  return call;
}

/** The arguments that have no parameter yet, by the names of their labels. */
class PendingArguments {
  /** Each name's positions, the first last. Absent if none has a label. */
  private readonly positions: Map<string, number[]> | undefined;
  private readonly isTaken: boolean[];
  private first = 0;

  constructor(private readonly args: readonly Argument[]) {
    this.isTaken = args.map(() => false);
    if (args.every(({ label }) => label === '')) return;
    this.positions = new Map();
    for (let at = args.length - 1; at >= 0; at--) {
      const name = labelName(args[at].label);
      if (!this.positions.get(name)?.push(at)) this.positions.set(name, [at]);
    }
  }

  get isEmpty(): boolean {
    return this.first === this.args.length;
  }

  has(name: string): boolean {
    return this.positions ? !!this.positions.get(name)?.length : name === '' && !this.isEmpty;
  }

  take(name: string): { argument: Argument; wasFirst: boolean } | undefined {
    if (!this.has(name)) return undefined;
    const at = this.positions?.get(name)?.pop() ?? this.first;
    const wasFirst = at === this.first;
    this.isTaken[at] = true;
    while (!this.isEmpty && this.isTaken[this.first]) this.first++;
    return { argument: this.args[at], wasFirst };
  }

  inOrder(): Argument[] {
    return this.args.filter((_, at) => !this.isTaken[at]);
  }
}

class Application {
  readonly checks: (() => TypedArgument)[] = [];
  readonly parameterTypes: Type[] = [];
  /** The parameters that got no argument, and so remain in the result. */
  private readonly omitted: { readonly label: Label; readonly type: Type }[] = [];
  private readonly erased: { readonly label: Label; readonly type: Type }[] = [];
  private readonly remaining: PendingArguments;
  private hasWarned = false;

  constructor(
    private readonly env: Env,
    private readonly callee: TypedExpression,
    private readonly args: readonly Argument[],
    private readonly syntax: Syntax<'apply'>,
  ) {
    this.remaining = new PendingArguments(args);
  }

  /** Fills `checks`, and gives the type of the result. */
  pair(): Type {
    const { env } = this;
    const positional = this.omitsLabels();
    // `known` keeps what is principally known, and `actual` is its instance.
    let known = this.callee.type;
    let actual = instance(env.store, known);
    while (!this.remaining.isEmpty) {
      const head = expandHead(env, known);
      const twin = known === actual ? head : expandHead(env, actual);
      if (head.shape.kind !== 'arrow' || twin.shape.kind !== 'arrow' || head.shape.guess?.confirmed === false) break;
      this.pairParameter(head.shape, twin.shape, isPrincipal(env, head), positional);
      known = head.shape.to;
      actual = twin.shape.to;
    }
    for (const argument of this.remaining.inOrder()) actual = this.pairUnknown(argument, actual);
    return this.withParameters(this.omitted, actual);
  }

  private withParameters(parameters: readonly { label: Label; type: Type }[], result: Type): Type {
    return parameters.reduceRight((to, { label, type }) => this.env.store.make(arrow(type, to, label)), result);
  }

  /** A full application may leave out every label. */
  private omitsLabels(): boolean {
    if (this.args.some(({ label }) => label !== '')) return false;
    const { labels, endsInVariable } = parameterLabels(this.env, this.callee.type);
    const required = labels.filter((label) => !isOptional(label));
    const omitted = required.filter((label) => label !== '');
    if (endsInVariable || required.length !== this.args.length || omitted.length === 0) return false;
    this.env.context.warn(this.callee.location, 'labels-omitted', messages.labelsOmitted(omitted));
    return true;
  }

  private pairParameter(known: ArrowShape, actual: ArrowShape, principal: boolean, positional: boolean): void {
    const { env, remaining } = this;
    const { label } = known;
    const optional = isOptional(label);
    this.parameterTypes.push(actual.from);
    const doubt = (location: Location, warning: 'not-principal' | 'non-principal-labels', what: string): void => {
      if (principal || this.hasWarned) return;
      this.hasWarned = true;
      env.context.warn(location, warning, messages.labelsNotPrincipal(what));
    };
    const taken = positional && optional ? undefined : remaining.take(positional ? '' : labelName(label));
    if (!taken) {
      const isErased = optional && remaining.has('');
      doubt(
        this.callee.location,
        'non-principal-labels',
        isErased ? 'dropping an optional parameter' : 'skipping a parameter',
      );
      (isErased ? this.erased : this.omitted).push({ label, type: actual.from });
      this.checks.push(() => ({ value: isErased ? optionOf(env, this.callee) : undefined, optional }));
      return;
    }
    const { label: given, item } = taken.argument;
    if (!taken.wasFirst) doubt(item.location, 'not-principal', 'commuting this argument');
    if (!optional && isOptional(given))
      env.context.warn(item.location, 'nonoptional-label', messages.notOptional(label));
    const wraps = optional && !isOptional(given);
    if (wraps) doubt(item.location, 'not-principal', 'using an optional argument here');
    const content = (type: Type): Type => (wraps ? (argumentsIfNamed(env, type, OPTION)?.[0] ?? type) : type);
    const [expected, position] = this.demand(label, content(known.from));
    this.checks.push(() => {
      const value = checkArgument(env, item, expected, content(actual.from), position);
      return { value: wraps ? optionOf(env, item, value) : value, optional };
    });
  }

  /** What is asked of the next parameter's argument. */
  private demand(label: Label, type: Type): [Expected, Position] {
    const { location } = this.callee;
    const index = this.checks.length;
    const primitive = primitiveOf(this.callee) ?? '';
    const writes = index === 0 && /array_(safe|unsafe)_set/.test(primitive);
    const indexed = this.syntax.indexing && primitive.startsWith('%array') ? (writes ? 'set' : 'get') : undefined;
    const access = index === 0 ? (indexed ?? (writes ? 'write' : undefined)) : undefined;
    const name = label === '' ? String(index + 1) : isOptional(label) ? label : `~${label}`;
    return [
      { type, origin: { kind: 'parameter', name, location } },
      { isArgument: true, access },
    ];
  }

  /** An argument beyond what is known of the function's type. It cannot commute. */
  private pairUnknown(argument: Argument, type: Type): Type {
    const { env } = this;
    const { store } = env;
    const { label, item } = argument;
    const head = expandHead(env, type);
    let { shape } = head;
    if (shape.kind === 'variable') {
      if (head.level >= store.level && primitiveOf(this.callee) !== '%identity') {
        env.context.warn(item.location, 'ignored-extra-argument', messages.extraArgument());
      }
      const from = isOptional(label) ? store.make(named(OPTION, [store.variable()])) : store.variable();
      shape = arrow(from, store.variable(), label, { confirmed: false });
      unify(env, head, store.make(shape));
    } else if (shape.kind !== 'arrow' || shape.label !== label) return this.failToApply(argument, head);
    this.parameterTypes.push(shape.from);
    const [expected, position] = this.demand(label, shape.from);
    this.checks.push(() => ({ value: check(env, item, expected, position), optional: isOptional(label) }));
    return shape.to;
  }

  private failToApply({ label, item }: Argument, type: Type): never {
    const { env, callee } = this;
    const result = this.withParameters([...this.erased, ...this.omitted], type);
    if (resolve(result).shape.kind === 'arrow') {
      const { labels, endsInVariable } = parameterLabels(env, type);
      if (endsInVariable || labels.includes(label)) fail(callee.location, messages.inconsistentOrder());
      fail(item.location, messages.wrongArgumentLabel(label, ...typeTexts(env, result)));
    }
    const [text] = typeTexts(env, callee.type);
    if (this.checks.length === 0) fail(callee.bareLocation ?? callee.location, messages.notAFunction(text));
    return fail(span(callee.location, item.location), messages.tooManyArguments(text, item.location));
  }
}
