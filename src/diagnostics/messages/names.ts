import type { Message } from '../diagnostic.ts';
import type { Location } from '../location.ts';
import { listed, suggesting } from './wording.ts';

type Namespace = 'value' | 'type' | 'constructor' | 'field' | 'module' | 'moduleType';

const NOUNS: Readonly<Record<Namespace, string>> = {
  value: 'value',
  type: 'type constructor',
  constructor: 'constructor',
  field: 'record field',
  module: 'module',
  moduleType: 'module type',
};

/** The libraries that OCaml ships and camlet does not, with what they are for. */
const MISSING_LIBRARIES = new Map([
  ['UnixLabels', 'system calls'],
  ['Oo', 'objects'],
  ['Dynlink', 'dynamic linking'],
]);

export function unsupportedName(namespace: Namespace, name: string): Message | undefined {
  const purpose = namespace === 'module' && MISSING_LIBRARIES.get(name.replace(/^Stdlib\./, ''));
  if (!purpose) return undefined;
  return { text: `Unbound module ${name}: this OCaml library, for ${purpose}, is not supported by camlet.` };
}

/** `definition` is the non-recursive definition of the same name that is being checked. */
export function unbound(
  namespace: Namespace,
  name: string,
  suggestions: readonly string[],
  definition?: Location,
): Message {
  const notes = definition && [{ location: definition, text: 'To call itself, this function needs "let rec".' }];
  return { text: `Unbound ${NOUNS[namespace]} ${name}`, hints: definition ? [] : suggesting(suggestions), notes };
}

export const notAStructure = (name: string, isFunctor: boolean): Message => ({
  text: `The module ${name} ${isFunctor ? 'is a functor' : 'has an abstract type'}, so it has no components.`,
});

export const notApplicative = (name: string, isFunctor: boolean): Message => ({
  text: isFunctor
    ? `The functor ${name} is generative, so it cannot be applied in a type.`
    : `The module ${name} is not a functor.`,
});

export const alert = (name: string, text: string): Message => ({
  text: `${name} is marked with this alert${text ? `: ${text}` : '.'}`,
});

export const badPayload = (name: string): Message => ({
  text: `[@${name}] needs a string of settings, such as "-8+27".`,
});

export const unknownExtension = (name: string, known: readonly string[]): Message => ({
  text: `There is no extension named "${name}". The extensions are ${listed(known)}.`,
});

export const wrongKindOfType = (member: 'constructor' | 'field', type: string): Message => ({
  text: `The type here is ${type}, which is not a ${member === 'field' ? 'record' : 'variant'} type, so it has no ${member}s.`,
});

export const notAMember = (member: string, name: string, type: string, suggestions: readonly string[]): Message => ({
  text: `The type here is ${type}, which has no ${member} ${name}.`,
  hints: suggesting(suggestions),
});

export const disambiguationNotPrincipal = (member: string): Message => ({
  text: `this ${member} was chosen by a type that depends on the order of inference.`,
  hints: ['Annotate it with its type.'],
});

export const outOfScope = (name: string, type: string): Message => ({
  text: `${name} is not in scope here, and was found only through the type ${type}.`,
});

export const duplicatedAttribute = (name: string): Message => ({ text: `the attribute ${name} is given twice here.` });

export const badInlining = (name: string): Message => ({
  text: `the attribute ${name} takes nothing, or always, never or hint.`,
});
