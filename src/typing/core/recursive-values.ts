/**
 * Which values `let rec` may define (Reynaud, Scherer and Yallop, "A practical mode system for recursive
 * definitions", 2021).
 *
 * Each use of a recursive name has a mode. In `let rec xs = 1 :: xs` it is only stored in a new block, and in
 * `let rec f x = f x` it is not touched until later: both are fine. In `let rec n = n + 1` it is inspected before it
 * exists. A value whose size is unknown in advance may not mention the names at all.
 */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import { haveSameLayout } from '../modules/inclusion.ts';
import { boundIdents, subpatterns } from '../patterns/subpatterns.ts';
import type { TypedBinding, TypedCase, TypedExpression, TypedItem, TypedModule, TypedPattern } from '../typed-tree.ts';
import type { Ident, Path } from '../types/paths.ts';
import { LAZY } from '../types/predefined.ts';
import { floatness, runtimeShape } from '../types/representation.ts';

const UNUSED = 0;
const DELAYED = 1;
const STORED = 2;
const RETURNED = 3;
const INSPECTED = 4;

type Mode = number;

/** The mode of a use that has mode `inner` within a part that is itself used in mode `outer`. */
function compose(outer: Mode, inner: Mode): Mode {
  if (outer === UNUSED || inner === UNUSED) return UNUSED;
  if (outer === INSPECTED || outer === DELAYED) return outer;
  return inner === RETURNED ? outer : inner;
}

export function checkRecursiveValues(bindings: readonly TypedBinding[]): void {
  const idents = bindings.flatMap(({ pattern }) => boundIdents(pattern));
  for (const { value } of bindings) {
    if (value.kind === 'function') continue;
    const uses = new Uses();
    uses.expression(value, RETURNED);
    const limit = hasKnownSize(value, new Map()) ? STORED : UNUSED;
    if (idents.some((ident) => uses.modeOf(ident) > limit)) fail(value.location, messages.illegalRecursion());
  }
}

function isRefCall({ callee, args }: Extract<TypedExpression, { kind: 'apply' }>): boolean {
  return callee.kind === 'variable' && callee.primitive?.names[0] === '%makemutable' && args.length === 1;
}

/** OCaml stores `lazy x` as `x` itself, unless that could be taken for a float or a suspension. */
function isItsOwnSuspension({ kind, env, type }: TypedExpression): boolean {
  if (kind !== 'variable') return false;
  const shape = runtimeShape(env, type);
  return floatness(env, type) === 'never' && !(shape.kind === 'named' && shape.path === LAZY);
}

/** OCaml copies a module whose signature moves or drops its components, and so looks into it. */
function isCopied({ env, type, unconstrained }: TypedModule): boolean {
  return unconstrained !== undefined && !haveSameLayout(env, unconstrained, type);
}

function moduleHasKnownSize(module: TypedModule, locals: Map<Path, boolean>): boolean {
  if (isCopied(module)) return true;
  if (module.kind === 'unpack') return hasKnownSize(module.expression, locals);
  return module.kind === 'path' ? (locals.get(module.path) ?? false) : module.kind !== 'apply';
}

function hasKnownSize(expression: TypedExpression, locals: Map<Path, boolean>): boolean {
  switch (expression.kind) {
    case 'let':
      for (const { pattern, value } of expression.item.kind === 'values' ? expression.item.bindings : []) {
        if (pattern.kind === 'variable') locals.set(pattern.ident, hasKnownSize(value, locals));
      }
      if (expression.item.kind === 'module')
        locals.set(expression.item.ident, moduleHasKnownSize(expression.item.module, locals));
      return hasKnownSize(expression.body, locals);
    case 'construct':
      return !expression.variant.isUnboxed || hasKnownSize(expression.args[0], locals);
    case 'record': {
      const [only] = expression.values;
      return expression.fields[0].layout.kind !== 'unboxed' || (!!only && hasKnownSize(only, locals));
    }
    case 'lazy':
      return !isItsOwnSuspension(expression.body) || hasKnownSize(expression.body, locals);
    case 'pack':
      return moduleHasKnownSize(expression.module, locals);
    case 'sequence':
      return hasKnownSize(expression.result, locals);
    case 'variable':
      return locals.get(expression.path) ?? false;
    case 'apply':
      return isRefCall(expression) || expression.args.some(({ value }) => !value);
    case 'collection':
      return expression.builder.kind === 'list' || expression.builder.kind === 'array';
    case 'match':
    case 'if':
    case 'try':
    case 'field':
    case 'assert':
    case 'comprehension':
      return false;
    default:
      return true;
  }
}

/** Which of the idents a module needs at run time. */
export function identsUsedBy(module: TypedModule, idents: readonly Ident[]): Ident[] {
  const uses = new Uses();
  uses.module(module, RETURNED);
  return idents.filter((ident) => uses.modeOf(ident) > UNUSED);
}

class Uses {
  private readonly modes = new Map<Path, Mode>();

  modeOf(ident: Ident): Mode {
    return this.modes.get(ident) ?? UNUSED;
  }

  private path(path: Path, mode: Mode): void {
    if (path.kind === 'dot') this.path(path.prefix, compose(mode, INSPECTED));
    else if (path.kind === 'ident') this.modes.set(path, Math.max(mode, this.modeOf(path)));
  }

  expression(expression: TypedExpression | undefined, mode: Mode): void {
    if (!expression) return;
    const use = (inner: Mode, ...parts: readonly (TypedExpression | undefined)[]): void => {
      for (const part of parts) this.expression(part, compose(mode, inner));
    };
    switch (expression.kind) {
      case 'variable':
        this.path(expression.path, mode);
        break;
      case 'let':
        use(RETURNED, expression.body);
        this.item(expression.item, mode);
        break;
      case 'function': {
        const { body, parameters } = expression;
        use(DELAYED, ...parameters.map((parameter) => parameter.default));
        if ('kind' in body) use(DELAYED, body);
        else this.cases(body.cases, compose(mode, DELAYED));
        break;
      }
      case 'apply': {
        const values = expression.args.map(({ value }) => value);
        use(isRefCall(expression) || !values[0] ? STORED : INSPECTED, expression.callee, ...values);
        break;
      }
      case 'match':
        use(this.cases(expression.arms.cases, mode), expression.scrutinee);
        this.cases(expression.effects, mode);
        break;
      case 'try':
        use(RETURNED, expression.body);
        this.cases([...expression.handlers, ...expression.effects], mode);
        break;
      case 'tuple':
        use(STORED, ...expression.items);
        break;
      case 'construct':
        if (expression.variant.tag.kind === 'extension')
          this.path(expression.variant.tag.path, compose(mode, INSPECTED));
        use(expression.variant.isUnboxed ? RETURNED : STORED, ...expression.args);
        break;
      case 'tag':
        use(STORED, expression.argument);
        break;
      case 'collection':
        for (const element of expression.elements) use(storesUnseen(expression, element) ? STORED : INSPECTED, element);
        break;
      case 'comprehension':
        for (const clause of expression.clauses) {
          if (clause.kind === 'range') use(INSPECTED, clause.from, clause.to);
          else use(INSPECTED, clause.kind === 'in' ? clause.value : clause.condition);
        }
        use(INSPECTED, expression.body);
        break;
      case 'record':
        use(
          expression.fields[0].layout.kind === 'floats'
            ? INSPECTED
            : expression.fields[0].layout.kind === 'unboxed'
              ? RETURNED
              : STORED,
          ...expression.values,
        );
        use(INSPECTED, expression.base);
        break;
      case 'field':
        use(INSPECTED, expression.record);
        break;
      case 'setField':
        use(INSPECTED, expression.record, expression.value);
        break;
      case 'if':
        use(INSPECTED, expression.condition);
        use(RETURNED, expression.ifTrue, expression.ifFalse);
        break;
      case 'sequence':
        for (const statement of expression.statements) use(STORED, statement);
        use(RETURNED, expression.result);
        break;
      case 'while':
      case 'for':
        use(INSPECTED, ...(expression.kind === 'while' ? [expression.condition] : [expression.from, expression.to]));
        use(STORED, expression.body);
        break;
      case 'assert':
        use(INSPECTED, expression.condition);
        break;
      case 'lazy':
        use(['variable', 'constant', 'function'].includes(expression.body.kind) ? RETURNED : DELAYED, expression.body);
        break;
      case 'pack':
        this.module(expression.module, mode);
        break;
      default:
    }
  }

  /** Gives the mode in which the cases use what they match. */
  private cases(cases: readonly TypedCase[], mode: Mode): Mode {
    let matched = UNUSED;
    for (const { pattern, guard, body } of cases) {
      this.expression(guard, compose(mode, INSPECTED));
      this.expression(body, mode);
      this.extensionsIn(pattern, mode);
      matched = Math.max(matched, this.pattern(pattern));
    }
    return matched;
  }

  private extensionsIn(pattern: TypedPattern, mode: Mode): void {
    if (pattern.kind === 'construct' && pattern.variant.tag.kind === 'extension')
      this.path(pattern.variant.tag.path, mode);
    for (const part of subpatterns(pattern)) this.extensionsIn(part, mode);
  }

  /** The scope of the pattern has been visited already. */
  private pattern(pattern: TypedPattern): Mode {
    if (pattern.kind !== 'any' && pattern.kind !== 'variable') return INSPECTED;
    return Math.max(STORED, ...boundIdents(pattern).map((ident) => this.modeOf(ident)));
  }

  private item(item: TypedItem, mode: Mode): void {
    if (item.kind === 'values') {
      // Uses can flow from one recursive binding to another, so these take a round for each.
      for (let round = item.recursive ? item.bindings.length : 1; round > 0; round--) {
        for (const { pattern, value } of item.bindings) this.expression(value, compose(mode, this.pattern(pattern)));
      }
    } else if (item.kind === 'expression') this.expression(item.expression, compose(mode, STORED));
    else if (item.kind === 'module') this.module(item.module, compose(mode, Math.max(STORED, this.modeOf(item.ident))));
    else if (item.kind === 'include')
      this.module(item.module, compose(mode, Math.max(STORED, ...item.items.map(({ ident }) => this.modeOf(ident)))));
    else if (item.kind === 'extensions') {
      for (const { original } of item.constructors) if (original) this.path(original, mode);
    } else if (item.kind === 'recursiveModules')
      for (const each of item.bindings) this.module(each.module, compose(mode, INSPECTED));
  }

  module(module: TypedModule | undefined, outer: Mode): void {
    const mode = module && module.kind !== 'structure' && isCopied(module) ? compose(outer, INSPECTED) : outer;
    if (module?.kind === 'path') this.path(module.path, mode);
    else if (module?.kind === 'structure') for (const item of module.items.toReversed()) this.item(item, mode);
    else if (module?.kind === 'functor') this.module(module.body, compose(mode, DELAYED));
    else if (module?.kind === 'unpack') this.expression(module.expression, mode);
    else if (module) for (const part of [module.functor, module.argument]) this.module(part, compose(mode, INSPECTED));
  }
}

/** An array that may be flat looks at its elements to see whether they are floats. */
function storesUnseen(
  { builder }: Extract<TypedExpression, { kind: 'collection' }>,
  element: TypedExpression,
): boolean {
  if (builder.kind !== 'array') return builder.kind === 'list';
  if (builder.arrayKind.storage !== 'adaptive') return builder.arrayKind.storage === 'boxed';
  return floatness(element.env, element.type) === 'never';
}
