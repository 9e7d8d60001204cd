/** A toplevel as the library gives it out. */

import type { Value } from '../runtime/values.ts';
import type { CheckedPhrase } from '../toplevel/session.ts';
import { freeVariables } from '../typing/types/traversal.ts';
import type { Library } from '../units/compiled-unit.ts';
import { completeText } from './analysis.ts';
import { Evaluations } from './evaluations.ts';
import { getFloatArray, setFloatArray } from './float-arrays.ts';
import { refuse } from './options.ts';
import { storageOfValues, type TypedValue } from './storage.ts';
import type { Binding, Toplevel, ToplevelOptions } from './types.ts';
import { bind, phraseOfName, typeOfText, typeSeen } from './values/bindings.ts';
import { Crossing } from './values/crossing.ts';

export function createEmbeddedToplevel(library: Library, options: ToplevelOptions): Toplevel {
  const evaluations = new Evaluations(library, options);
  const { toplevel, gate } = evaluations;
  const { session } = toplevel;
  const crossing = new Crossing(toplevel, gate);
  const initial = session.env;

  const valueOfPhrase = (phrase: CheckedPhrase): Value => {
    const completion = session.run(phrase);
    if ('exception' in completion) throw completion.exception;
    return completion.value;
  };

  const typedValueOf = (subject: string | Binding): TypedValue => {
    if (typeof subject !== 'string') {
      return evaluations.values.get(subject) ?? refuse('storageOf takes names, and bindings that this toplevel gave');
    }
    const phrase = phraseOfName(session, subject);
    return {
      type: phrase.type,
      value: crossing.run(
        () => valueOfPhrase(phrase),
        (value) => value,
      ),
    };
  };

  return {
    evaluate: (source, evaluateOptions = {}) => evaluations.evaluate(source, evaluateOptions),
    evaluateAsync: (source, evaluateOptions = {}) => evaluations.evaluateAsync(source, evaluateOptions),
    get<Result>(name: string, type?: string): Result {
      gate.requireIdle();
      const wanted = type === undefined ? undefined : typeOfText(session, type);
      const phrase = phraseOfName(session, name);
      const form = crossing.forms.of(typeSeen(session, name, phrase.type, wanted));
      return crossing.resultOf(() => valueOfPhrase(phrase), form, { step: name }) as Result;
    },
    define(name, text, given): void {
      gate.requireIdle();
      const type = typeOfText(session, text);
      if (freeVariables([type]).length > 0)
        refuse(`the type '${text}' has a variable, so no value can be checked against it`);
      const value = crossing.toOCaml(given, crossing.forms.of(type), { step: `${name}` });
      // A getter may have begun an evaluation.
      gate.requireIdle();
      bind(session, initial, name, type, value);
    },
    storageOf(...subjects) {
      gate.requireIdle();
      return storageOfValues(session.env, subjects.map(typedValueOf));
    },
    complete(text) {
      gate.requireIdle();
      return completeText(session.env, text);
    },
    setFloatArray(name, array): void {
      gate.requireIdle();
      setFloatArray(session, initial, crossing.memory, name, array);
    },
    getFloatArray(name): Float64Array | undefined {
      gate.requireIdle();
      return getFloatArray(session, crossing.memory, name);
    },
  };
}
