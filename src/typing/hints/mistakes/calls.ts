/** Mistakes in how a function is given its arguments. */

import { between, insertingAfter, insertingBefore, replacing, surrounding } from '../../../diagnostics/edits.ts';
import { span, textAt } from '../../../diagnostics/location.ts';
import * as causes from '../../../diagnostics/messages/mistakes.ts';
import { SYNTAX_MISTAKES } from '../../../diagnostics/messages/syntax-mistakes.ts';
import type { Expression } from '../../../syntax/tree.ts';
import { lookupAll, nameText } from '../../core/lookup.ts';
import { typeTexts } from '../../core/type-errors.ts';
import { parameterLabels } from '../../types/expand.ts';
import { isOptional, type Type } from '../../types/types.ts';
import { applying, asCall, asInfix, callOn, callsAmong, infixesAmong, isBracketed, nameOf, spacing } from '../forms.ts';
import { type Repair, WILDCARD } from '../search.ts';
import type { Site } from '../site.ts';

/** Longer calls have too many arrangements to try. */
const MOST_ARGUMENTS = 5;

const calleeName = (callee: Expression): string => nameOf(callee) ?? 'The function';

/** `f (a, b)` for `f a b`. */
export function* tupleForArguments(site: Site): Iterable<Repair> {
  for (const { callee, args, whole } of callsAmong(site.suspects()).slice(0, 4)) {
    for (const [index, argument] of args.entries()) {
      // `f (a b)` too, where `a` is no function.
      const inner = asCall(argument);
      const parts = inner && inner.callee === site.blamed && !site.clash ? [inner.callee, ...inner.args] : [];
      const items = argument.kind === 'tuple' ? argument.components.map(({ item }) => item) : parts;
      if (items.length === 0) continue;
      const edits = spacing({ ...argument.location, start: (args[index - 1] ?? callee).location.end }, items, '', '');
      yield { cause: causes.curried(calleeName(callee), argument.kind === 'tuple'), edits, scope: whole.location };
    }
  }
}

/** `f a b` for `f (a, b)`. */
export function* argumentsForTuple({ around }: Site): Iterable<Repair> {
  for (const { callee, args, whole } of callsAmong(around).slice(0, 1)) {
    if (args.length < 2) continue;
    const commas = args.slice(0, -1).map(({ location }) => insertingAfter(location, ','));
    const edits = [...commas, ...surrounding(span(args[0].location, args[args.length - 1].location), '(', ')')];
    yield { cause: causes.tupled(calleeName(callee)), edits, scope: whole.location };
  }
}

/** The last function or argument of an operand, unless brackets or a keyword end it. */
function lastTerm(operand: Expression): Expression {
  if (isBracketed(operand.location)) return operand;
  const inner = asInfix(operand)?.right ?? asCall(operand)?.args.at(-1);
  return inner ? lastTerm(inner) : operand;
}

function firstTerm(operand: Expression): Expression {
  const inner = isBracketed(operand.location) ? undefined : (asInfix(operand)?.left ?? asCall(operand)?.callee);
  return inner ? firstTerm(inner) : operand;
}

/** `f -1` for `f (-1)`. */
export function* negativeArgument({ around }: Site): Iterable<Repair> {
  for (const { operator, place, left, right, whole } of infixesAmong(around).slice(0, 4)) {
    const looksLikeSign = place.end === right.location.start && place.start > left.location.end;
    if (!/^-\.?$/.test(operator) || !(looksLikeSign || ['identifier', 'construct'].includes(left.kind))) continue;
    const edits = surrounding(span(place, firstTerm(right).location), '(', ')');
    yield { cause: causes.negativeArgument(operator), edits, scope: whole.location };
  }
}

/** `f n + 1` for `f (n + 1)`, and `f n-1 acc` for `f (n-1) acc`. */
export function* operationAsArgument({ around, clash }: Site): Iterable<Repair> {
  // With such a result, the brackets would check and yet compute something else than was meant.
  if (clash?.actual === 'option' || clash?.actual === 'float') return;
  for (const { operator, left, right, whole } of infixesAmong(around).slice(0, 4)) {
    let leftmost = left;
    for (let inner = asInfix(left); inner && !isBracketed(leftmost.location); inner = asInfix(leftmost)) {
      leftmost = inner.left;
    }
    const call = isBracketed(leftmost.location) ? undefined : asCall(leftmost);
    if (!call || !/^([-+*/]\.?|mod|\^|@|::|[<>=]|<>|[<>]=)$/.test(operator)) continue;
    if (clash?.actual === '->' && !asCall(right)) continue;
    const cause = causes.operationAsArgument(calleeName(call.callee), operator);
    const start = lastTerm(leftmost).location;
    for (const end of new Set([right, firstTerm(right)])) {
      yield { cause, edits: surrounding(span(start, end.location), '(', ')'), scope: whole.location };
    }
  }
}

/** `f g x` for `f (g x)`. */
export function* callAsArgument({ around }: Site): Iterable<Repair> {
  for (const { callee, args, whole } of callsAmong(around).slice(0, 1)) {
    if (args.length > MOST_ARGUMENTS) continue;
    for (const [first, head] of args.entries()) {
      const name = head.kind === 'construct' && !head.argument ? textAt(head.location) : nameOf(head);
      if (!name || !/^\w/.test(name)) continue;
      for (const last of args.slice(first + 1)) {
        const edits = surrounding(span(head.location, last.location), '(', ')');
        yield { cause: causes.callAsArgument(calleeName(callee), name), edits, scope: whole.location };
      }
    }
  }
}

/** The type of a function that was in scope before the phrase. A local one that hides it is not seen. */
function declaredType({ env, nodes }: Site, callee: Expression): Type | undefined {
  const name = callee.kind === 'identifier' ? callee.name : undefined;
  const isHidden = nodes.patterns.some((each) => each.kind === 'variable' && each.name.text === nameOf(callee));
  const isKnown = name?.kind === 'name' || (name?.kind === 'dot' && env.find('module', nameText(name.prefix)));
  return name && isKnown && !isHidden ? lookupAll(env, 'value', name)[0]?.declaration.type : undefined;
}

function signatureOf(site: Site, callee: Expression): string | undefined {
  const type = declaredType(site, callee);
  return type && typeTexts(site.env, type)[0];
}

/** Without their labels, the arguments of such a function may check in any order, and mean nothing. */
function takesLabels(site: Site, callee: Expression): boolean {
  const type = declaredType(site, callee);
  return (
    type !== undefined && parameterLabels(site.env, type).labels.some((label) => label !== '' && !isOptional(label))
  );
}

/** `String.concat words` for `String.concat " " words`. */
export function* skippedArgument(site: Site): Iterable<Repair> {
  const call = callOn(site);
  const signature = call && signatureOf(site, call.callee);
  if (!call || !signature || !site.blamed || site.unbound || takesLabels(site, call.callee)) return;
  const type = declaredType(site, call.callee);
  if (!type || parameterLabels(site.env, type).labels.length <= call.args.length) return;
  const edits = [insertingBefore(site.blamed.location, ` ${WILDCARD} `)];
  yield {
    cause: causes.skippedArgument(calleeName(call.callee), signature),
    edits,
    scope: call.whole.location,
    isProbe: true,
  };
}

/** `(+1)` for `(fun x -> x + 1)`. */
export function* operatorSection({ blamed, clash }: Site): Iterable<Repair> {
  const [, operator, operand] = /^\(([-+]\.?) *([\w.]+)\)$/.exec(blamed ? textAt(blamed.location) : '') ?? [];
  if (!blamed || !operator || operand === 'x' || clash?.expected !== '->') return;
  const edits = [replacing(blamed.location, `(fun x -> x ${operator} ${operand})`)];
  yield { cause: SYNTAX_MISTAKES.section, edits, scope: blamed.location };
}

/** `List.map l f` for `List.map f l`. */
export function* swappedArguments(site: Site): Iterable<Repair> {
  const { around, unbound, clash, blamed } = site;
  // A constant may be wrong in itself, as a format can.
  if (unbound || (!clash && blamed?.kind === 'constant')) return;
  for (const { callee, args, whole } of callsAmong(around).slice(0, 1)) {
    const hasLabels = whole.kind === 'apply' && whole.args.some(({ label }) => label !== '');
    if (args.length > MOST_ARGUMENTS || hasLabels || takesLabels(site, callee)) continue;
    for (const [index, { location: one }] of args.entries()) {
      for (const { location: other } of args.slice(index + 1)) {
        const edits = [replacing(one, textAt(other)), replacing(other, textAt(one))];
        yield { cause: causes.swapped(calleeName(callee), signatureOf(site, callee)), edits, scope: whole.location };
      }
    }
  }
}

/** `read_int` for `read_int ()`. */
export function* missingUnit(site: Site): Iterable<Repair> {
  if (site.clash?.actual !== '->' || ['->', ''].includes(site.clash.expected)) return;
  const [blamed, ...others] = site.suspects();
  const defining = others.filter((each) => !site.around.includes(each));
  for (const suspect of [...defining, blamed]) {
    const name = nameOf(suspect);
    if (!name || suspect.kind !== 'identifier') continue;
    const isBare = suspect === blamed && !isBracketed(suspect.location);
    const edits = isBare ? applying(site, suspect, '', '()') : [insertingAfter(suspect.name.location, ' ()')];
    yield { cause: causes.missingUnit(name), edits, scope: suspect.location };
  }
}

/** `let greet = print_string "hi"`, which is then called as `greet ()`. */
export function* valueForFunction(site: Site): Iterable<Repair> {
  const [call] = callsAmong(site.around);
  const name = call?.callee === site.blamed && !site.clash ? nameOf(site.blamed) : undefined;
  if (!name || call.args.length > 1 || textAt(call.args[0].location) !== '()') return;
  const binding = site.definitionOf(name)?.binding;
  const scope = call.whole.location;
  if (!binding) return;
  if (!['constant', 'list', 'array', 'record', 'tuple'].includes(binding.value.kind)) {
    yield { cause: causes.valueForFunction(name), edits: [insertingAfter(binding.pattern.location, ' ()')], scope };
    return;
  }
  const unit = span(between(call.callee.location, call.args[0].location), call.args[0].location);
  yield { cause: causes.noFunction(name), edits: [replacing(unit, '')], scope };
}

/** `2 (x + 1)` and `2x`. */
export function* impliedProduct({ around, blamed }: Site): Iterable<Repair> {
  if (blamed?.kind === 'constant' && /^\d+[a-z]$/.test(textAt(blamed.location))) {
    const { location } = blamed;
    const edits = [insertingAfter({ ...location, end: location.end - 1 }, ' * ')];
    yield { cause: causes.impliedProduct('*'), edits, scope: (around[1] ?? blamed).location };
  }
  const [call] = callsAmong(around);
  if (!call || call.callee !== blamed || call.args.length > 1) return;
  const gap = between(call.callee.location, call.args[0].location);
  const isNumber = blamed.kind === 'constant' || asInfix(blamed) !== undefined;
  if (!isNumber || !isBracketed(call.args[0].location) || textAt(gap).includes('\n')) return;
  for (const operator of ['*', '*.']) {
    yield {
      cause: causes.impliedProduct(operator),
      edits: [replacing(gap, ` ${operator} `)],
      scope: call.whole.location,
    };
  }
}
