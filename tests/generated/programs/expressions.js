/** Chooses a form for an expression of a given type. */
import * as control from './control.js';
import * as effects from './effects.js';
import * as functions from './functions.js';
import { idiom } from './idioms.js';
import { effect, localRef, projection, readBesideWrite, readVariable } from './storage.js';
import { BOOL, UNIT } from './types.js';
import { literal, operation } from './values.js';

/** Each form has a weight, and gives nothing if the scope does not have what it needs. */
const ANY_TYPE = [
  [5, control.letIn],
  [6, control.match],
  [1, control.raising],
  [2.5, control.handling],
  [1, control.fold],
  [1, control.localModule],
  [8, functions.callVariable],
  [2.5, functions.application],
  [2, functions.localFunction],
  [2.5, functions.recursion],
  [4, functions.linearRecursion],
  [1.5, functions.labelledCall],
  [2, (scope, type) => scope.program.isModern && functions.labelledTuple(scope, type)],
  [4, localRef],
  [2, readBesideWrite],
  [2, projection],
  [3, (scope, type) => `(if ${scope.of(BOOL)} then ${scope.of(type)} else ${scope.expected(type)})`],
  [6, (scope, type) => `(${scope.of(UNIT)}; ${scope.of(type)})`],
];

const STATEMENTS = [
  [25, effect],
  [15, (scope) => control.loop(scope)],
  [3, control.closuresInLoop],
  [14, idiom],
  [3, (scope) => `(if ${scope.of(BOOL)} then ${scope.of(UNIT)})`],
  ...ANY_TYPE,
];

const SCALARS = [[35, operation], [3, readVariable], ...ANY_TYPE];
const STRUCTURES = [[12, operation], [25, literal], ...ANY_TYPE];

const EFFECTFUL = [
  [4, effects.perform],
  [6, effects.handler],
  [3, (scope, type) => type === UNIT && effects.suspendedStatement(scope)],
  [1, (scope, type) => type === UNIT && effects.scheduler(scope)],
];
const EFFECTFUL_SHARE = 0.3;

function leaf(scope, type, isExpected) {
  const { random } = scope;
  const smallest = scope.resized(0);
  if (type === UNIT) return scope.size > 0 ? effect(smallest) : '()';
  const named = () => scope.find(({ text }) => text === type.text)?.name;
  const found = random.chance(0.75) && ((random.chance(0.5) && readVariable(scope, type)) || named());
  const text = found || literal(smallest, type, false);
  if (scope.size === 0 || !random.chance(0.25)) return found || literal(smallest, type, isExpected);
  if (scope.program.hasEffects && random.chance(0.3)) return `(Effect.perform (Pass ${text}))`;
  // An effect in an operand shows the order of evaluation.
  return random.chance(0.5) ? `(note ${random.below(100)} ${text})` : `(${effect(smallest)}; ${text})`;
}

export function expression(scope, type, isExpected) {
  if (scope.size < 1) return leaf(scope, type, isExpected);
  const forms = type === UNIT ? STATEMENTS : type.form === 'scalar' ? SCALARS : STRUCTURES;
  for (;;) {
    const isEffectful = scope.program.hasEffects && scope.random.chance(EFFECTFUL_SHARE);
    const text = scope.random.weighted(isEffectful ? EFFECTFUL : forms)(scope, type, isExpected);
    if (text) return text;
  }
}
