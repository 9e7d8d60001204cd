/** An operator, a function or a constant that is for another type than the one at hand. */

import type { Edit } from '../../../diagnostics/diagnostic.ts';
import { insertingAfter, insertingBefore, replacing, surrounding } from '../../../diagnostics/edits.ts';
import { type Location, textAt } from '../../../diagnostics/location.ts';
import * as causes from '../../../diagnostics/messages/mistakes.ts';
import type { Expression } from '../../../syntax/tree.ts';
import {
  applying,
  asArgument,
  asInfix,
  calling,
  callOn,
  type Infix,
  infixesAmong,
  nameOf,
  operationOn,
  rewriting,
} from '../forms.ts';
import type { Repair } from '../search.ts';
import type { Site } from '../site.ts';

const ON_INTS = ['+', '-', '*', '/'];
const ON_FLOATS = ON_INTS.map((operator) => `${operator}.`);

/** Functions that do one job, by the type of their argument. */
const FAMILIES: readonly Readonly<Record<string, string>>[] = [
  { int: 'print_int', float: 'print_float', string: 'print_string', char: 'print_char' },
  { int: 'string_of_int', float: 'string_of_float', bool: 'string_of_bool' },
  { float: 'int_of_float', string: 'int_of_string', char: 'int_of_char' },
  { int: 'float_of_int', string: 'float_of_string' },
  { exn: 'raise', string: 'failwith' },
  { int: 'abs', float: 'abs_float' },
  { list: 'List.length', string: 'String.length', array: 'Array.length' },
  { list: 'List.iter', string: 'String.iter', array: 'Array.iter' },
  { list: 'List.map', array: 'Array.map' },
  { list: 'List.fold_left', string: 'String.fold_left', array: 'Array.fold_left' },
];

const CONVERSIONS = new Map([
  ['int float', 'float_of_int'],
  ['float int', 'int_of_float'],
  ['int string', 'string_of_int'],
  ['float string', 'string_of_float'],
  ['bool string', 'string_of_bool'],
  ['char string', 'String.make 1'],
  ['char int', 'Char.code'],
  ['string int', 'int_of_string'],
  ['string float', 'float_of_string'],
]);

const FORMAT_LETTERS = new Map(Object.entries({ int: 'd', float: 'f', string: 's', char: 'c', bool: 'b' }));

/** The operators of the whole formula that `operation` is a part of. */
function formulaOf({ around }: Site, operation: Infix, operators: readonly string[]): [Infix, ...Infix[]] {
  let top = operation;
  for (const outer of infixesAmong(around)) {
    if (operators.includes(outer.operator) && (outer.left === top.whole || outer.right === top.whole)) top = outer;
  }
  const formula: [Infix, ...Infix[]] = [top];
  for (const { left, right } of formula) {
    formula.push(...infixesAmong([left, right]).filter(({ operator }) => operators.includes(operator)));
  }
  return formula;
}

function isWholeNumber(expression: Expression): boolean {
  return expression.kind === 'constant' && /^-?\d+$/.test(textAt(expression.location));
}

function* otherOperator(site: Site, operation: Infix, actual: string): Iterable<Repair> {
  const { operator, place, left, right, whole } = operation;
  const changing = (operators: readonly string[], to: (old: string) => string, cause: string): Repair => {
    const formula = formulaOf(site, operation, operators);
    const wrong = formula.filter((each) => to(each.operator) !== each.operator);
    return {
      cause,
      edits: wrong.map((each) => replacing(each.place, to(each.operator))),
      scope: formula[0].whole.location,
    };
  };
  const scope = whole.location;
  // `text + 1` and `1 + "2"` are sums, whatever else is wrong with them.
  const isSum = isWholeNumber(left) || (isWholeNumber(right) && left.kind !== 'constant');
  if (actual === 'float' && ON_INTS.includes(operator)) {
    const arithmetic = [...ON_INTS, ...ON_FLOATS];
    const repair = changing(arithmetic, (old) => `${old[0]}.`, causes.floatOperator(operator));
    const operands = formulaOf(site, operation, arithmetic).flatMap((each) => [each.left, each.right]);
    const dots = operands.filter(isWholeNumber).map(({ location }) => insertingAfter(location, '.'));
    yield { ...repair, edits: [...repair.edits, ...dots] };
  } else if (actual === 'float' && operator === 'mod') {
    const edits = calling(site, whole, 'Float.rem', [left, right]);
    yield { cause: causes.floatRemainder(), edits, scope };
  } else if (actual === 'string' && ['+', '@'].includes(operator) && !isSum) {
    yield changing([operator], () => '^', causes.joining(operator, 'strings', '^'));
  } else if (actual === 'list' && ['+', '^'].includes(operator)) {
    yield changing([operator], () => '@', causes.joining(operator, 'lists', '@'));
  } else if (operator === '^' && isWholeNumber(right) && (actual === 'float' || site.blamed === left)) {
    const power = [replacing(place, '**'), insertingAfter(right.location, '.')];
    if (actual === 'float') yield { cause: causes.floatPower(), edits: power, scope };
    else yield { cause: causes.intPower(), edits: [replacing(place, '*')], scope, isProbe: true };
  } else if (operator === '**' && actual === 'int' && site.blamed === left && isWholeNumber(right)) {
    yield { cause: causes.intPower(), edits: [replacing(place, '*')], scope, isProbe: true };
  }
}

function* otherSpelling({ kind, location }: Expression, actual: string, expected: string): Iterable<Repair> {
  const text = kind === 'constant' ? textAt(location) : '';
  const spelt = (cause: string, edit: Edit): Repair => ({ cause, edits: [edit], scope: location });
  if (expected === 'float' && /^-?\d+$/.test(text)) {
    yield spelt(causes.floatConstant(text), insertingAfter(location, '.'));
  } else if (actual === 'char' && expected === 'string' && /^'[^"]+'$/.test(text)) {
    yield spelt(causes.quotes(), replacing(location, `"${text.slice(1, -1)}"`));
  } else if (expected === 'char' && /^"\\?[^']"$/.test(text)) {
    yield spelt(causes.quotes(), replacing(location, `'${text.slice(1, -1)}'`));
  }
}

/** The conversion of a format, such as `%d`, that takes the argument at this index. */
function conversionFor(format: Expression, index: number): Location | undefined {
  const { location } = format;
  const found = [...textAt(location).matchAll(/%[-+ #\d.]*[a-zA-Z%!]/g)].filter(([text]) => /[a-zA-Z]$/.test(text))[
    index
  ];
  return (
    found && { ...location, start: location.start + found.index, end: location.start + found.index + found[0].length }
  );
}

function* otherFunction(site: Site, blamed: Expression, actual: string): Iterable<Repair> {
  const call = callOn(site);
  const name = nameOf(call?.callee);
  if (!call || !name) return;
  const scope = call.whole.location;
  const sibling = FAMILIES.find((family) => Object.values(family).includes(name) && Object.hasOwn(family, actual))?.[
    actual
  ];
  // A literal more likely has the wrong brackets, which its own hint says.
  if (sibling && sibling !== name && blamed.kind !== 'array' && blamed.kind !== 'list') {
    yield { cause: causes.sibling(name, actual, sibling), edits: [replacing(call.callee.location, sibling)], scope };
  }
  const at = name.endsWith('printf') ? call.args.findIndex(({ kind }) => kind === 'constant') : -1;
  const conversion = at >= 0 && conversionFor(call.args[at], call.args.indexOf(blamed) - at - 1);
  const letter = FORMAT_LETTERS.get(actual);
  if (conversion && letter) {
    const cause = causes.formatLetter(textAt(conversion), actual, letter);
    yield { cause, edits: [replacing(conversion, `%${letter}`)], scope };
  }
}

/** One basic type stands where another is needed. The gentlest change is tried first. */
export function* wrongBasicType(site: Site): Iterable<Repair> {
  const { blamed, clash } = site;
  if (!blamed || !clash) return;
  const { actual, expected } = clash;
  const operation = operationOn(site);
  if (operation) yield* otherOperator(site, operation, actual);
  yield* otherFunction(site, blamed, actual);
  yield* otherSpelling(blamed, actual, expected);
  const own = asInfix(blamed);
  if (own && expected === 'float' && ON_INTS.includes(own.operator)) yield* otherOperator(site, own, 'float');
  const [, parent] = site.around;
  if (actual === 'float' && parent?.kind === 'apply' && nameOf(parent.callee) === '~-') {
    yield {
      cause: causes.floatOperator('-'),
      edits: [insertingAfter(parent.callee.location, '.')],
      scope: parent.location,
    };
  }
  const isConverted = nameOf(callOn(site)?.callee)?.includes('_of_');
  const conversion = isConverted ? undefined : CONVERSIONS.get(`${actual} ${expected}`);
  // Nobody means to convert a constant, which could be written at the other type.
  if (conversion && (operation || callOn(site)) && (blamed.kind !== 'constant' || expected === 'string')) {
    const cause = causes.conversion(actual, expected, conversion);
    yield { cause, edits: applying(site, blamed, conversion), scope: blamed.location };
  }
}

/** `l :: x`, `x @ l` and their like. */
export function* consOrAppend({ around, clash, nodes }: Site): Iterable<Repair> {
  for (const { operator, place, left, right, whole } of clash ? infixesAmong(around).slice(0, 2) : []) {
    const repair = (cause: string, ...edits: Edit[]): Repair => ({ cause, edits, scope: whole.location });
    const asList = surrounding(right.location, '[', ']');
    if (operator === '::') {
      // Where `x :: rest` has bound it, `x` is an element, though it could be typed as a list.
      const isElement = nodes.patterns.some(({ location }) =>
        textAt(location)
          .replace(/[()\s]/g, '')
          .startsWith(`${nameOf(right)}::`),
      );
      if (!isElement) yield repair(causes.consOfLists(), replacing(place, '@'));
      yield repair(causes.addAtEnd(), replacing(place, '@'), ...asList);
      const isChain =
        left.kind === 'constant' ||
        infixesAmong(around).some((outer) => outer.right === whole && outer.operator === '::');
      if (isChain) yield repair(causes.unendedList(), insertingAfter(right.location, ' :: []'));
    } else if (operator === '@') {
      yield repair(causes.appendOfElement(), replacing(place, '::'));
      yield repair(causes.appendToElement(), ...asList);
    }
  }
}

/** `if n then`, `!done` for `not done`, and `a < b < c`. */
export function* wrongCondition(site: Site): Iterable<Repair> {
  const { blamed, around } = site;
  if (!blamed || !site.clash) return;
  const [, parent] = around;
  if (site.is('bool', 'ref') && parent?.kind === 'apply' && nameOf(parent.callee) === '!') {
    yield {
      cause: causes.negation(),
      edits: rewriting(site, parent, `not ${asArgument(blamed)}`),
      scope: parent.location,
    };
  }
  if (site.is('int', 'bool') && blamed.kind !== 'constant' && 'condition' in (parent ?? {})) {
    yield { cause: causes.intAsCondition(), edits: [insertingAfter(blamed.location, ' <> 0')], scope: blamed.location };
  }
  const isComparison = (infix: Infix | undefined): infix is Infix => /^[<>]=?$|^=$/.test(infix?.operator ?? '');
  const outer = operationOn(site);
  const inner = asInfix(outer?.left);
  if (isComparison(outer) && isComparison(inner)) {
    const edits = [insertingBefore(outer.place, `&& ${textAt(inner.right.location)} `)];
    yield { cause: causes.chainedComparison(), edits, scope: outer.whole.location };
  }
}
