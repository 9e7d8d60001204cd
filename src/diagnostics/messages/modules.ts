import type { Message, Note } from '../diagnostic.ts';
import { type Location, NOWHERE } from '../location.ts';
import { type Mismatch, mismatchText } from './definitions.ts';

export type InclusionFault =
  | { readonly kind: 'modules'; readonly actual: string; readonly wanted: string }
  | { readonly kind: 'missing'; readonly items: readonly string[] }
  | { readonly kind: 'within'; readonly place: string; readonly name: string; readonly fault: InclusionFault }
  | {
      readonly kind: 'item';
      readonly actual: string;
      readonly wanted: string;
      readonly mismatch: Mismatch;
      readonly places: readonly [actual: Location, wanted: Location];
      readonly advice?: Omit<Message, 'text'>;
    };

function indented(text: string): string {
  return text.trimEnd().replace(/^/gm, '  ');
}

function describeFault(fault: InclusionFault): { lines: string[]; notes?: Note[] } {
  if (fault.kind === 'missing') return { lines: ['The module lacks', ...fault.items.map(indented)] };
  if (fault.kind === 'within') {
    const { lines, notes } = describeFault(fault.fault);
    return { lines: [`In the ${fault.place} ${fault.name}:`, ...lines], notes };
  }
  const lines = ['The module has', indented(fault.actual), 'where the signature asks for', indented(fault.wanted)];
  if (fault.kind === 'modules') return { lines };
  const notes = fault.places.map((location, index) => ({
    location,
    text: index === 0 ? 'The module defines it here.' : 'The signature asks for it here.',
  }));
  return {
    lines: [...lines, mismatchText(fault.mismatch)],
    notes: notes.filter(({ location }) => location !== NOWHERE),
  };
}

export function signatureMismatch(fault: InclusionFault): Message {
  const { lines, notes } = describeFault(fault);
  let innermost = fault;
  while (innermost.kind === 'within') innermost = innermost.fault;
  const advice = innermost.kind === 'item' ? innermost.advice : undefined;
  return {
    ...advice,
    text: ['Signature mismatch.', ...lines].join('\n'),
    notes: [...(notes ?? []), ...(advice?.notes ?? [])],
  };
}

const KINDS = { value: 'value', type: 'type', extension: 'constructor', module: 'module', moduleType: 'module type' };

export const definedTwice = (kind: keyof typeof KINDS, name: string): Message => ({
  text: `The ${KINDS[kind]} ${name} is defined twice in one structure or signature.`,
});

export const hidesNeededType = (name: string): Message => ({
  text: `This hides ${name}, which the type of another item needs.`,
});

export const valueOutsideSignature = (): Message => ({ text: '"val" may stand only in a signature.' });

export const externalNotAFunction = (): Message => ({ text: 'An external must have a function type.' });

export const unknownPrimitive = (name: string): Message => ({
  text: `There is no primitive "${name}" of this arity${name.startsWith('%') ? '.' : ': C stubs are not supported.'}`,
});

export const cannotAlias = (name: string): Message => ({
  text: `${name} is a functor's parameter or a recursive module, so it cannot have an alias here.`,
});

export const notASignature = (isFunctor: boolean): Message => ({
  text: `A structure's signature is needed here, but this is ${isFunctor ? 'a functor' : 'abstract'}.`,
});

export const noSuchComponent = (name: string): Message => ({
  text: `The signature has no component ${name} to constrain.`,
});

export const constrainedTwice = (name: string): Message => ({ text: `The type ${name} is constrained twice.` });

export const cannotConstrainInPackage = (name: string): Message => ({
  text: `A package type can constrain only an abstract type without parameters, which ${name} is not.`,
});

export const unknownPackage = (): Message => ({
  text: 'The signature of this first-class module is not known here.',
  hints: ['Annotate it, as in (module M : S) or (val m : S).'],
});

export const notAPackage = (type: string): Message => ({ text: `A first-class module cannot have the type ${type}` });

export const packageWithVariables = (type: string): Message => ({
  text: `This module cannot be unpacked while its type has variables: ${type}`,
  hints: ['Name them as locally abstract types, with (type a).'],
});

export const packingNotPrincipal = (): Message => ({
  text: "this module's signature depends on the order of inference.",
});

export const notAFunctor = (): Message => ({ text: 'This module is not a functor, so it cannot be applied.' });

export const generativeNeedsUnit = (): Message => ({ text: 'A generative functor must be applied to ().' });

export const applicativeNeedsModule = (): Message => ({ text: 'This functor takes a module, not ().' });

export const cannotEliminate = (name: string): Message => ({
  text: `The result of this application mentions ${name}, but the argument has no name.`,
  hints: ['Bind the argument to a module name first.'],
});

export const freshTypesInFunctor = (): Message => ({
  text: 'This makes fresh types, which the body of an applicative functor may not do.',
  hints: ['Give the functor a final () parameter.'],
});

export const recursiveNeedsSignature = (): Message => ({
  text: 'A recursive module needs a signature: module rec M : S = ...',
});

export const unsafeRecursion = (cycle: readonly string[]): Message => ({
  text: `These recursive modules cannot be evaluated in any order: ${cycle.join(' -> ')}.`,
  hints: ['One module of the cycle must export only functions and lazy values.'],
});

export const substitutionNotAnAbbreviation = (): Message => ({ text: 'Only an abbreviation can follow :=.' });

export const weakInModuleType = (): Message => ({
  text: "This module's type has weak variables, which a module type cannot hold.",
});

export const changesAliasedModule = (name: string, module: string): Message => ({
  text: `Removing ${name} would change ${module}, which the signature has an alias of.`,
});

export const breaksPackage = (name: string): Message => ({
  text: `A first-class module in this signature needs the name ${name}, so it can be replaced only by another name.`,
});

export const packageTypeEscapes = (name: string): Message => ({
  text: `The type ${name} is defined inside this module, so the package's type cannot name it.`,
});

export const packageNotImmediate = (name: string): Message => ({
  text: `The signature says that ${name} is immediate, which the type given for it is not.`,
});

export const constrainedSubstitution = (name: string): Message => ({
  text: `The type ${name} has constraints, so := can replace it only by another name with the same parameters.`,
});

export const breaksApplication = (name: string, application: string): Message => ({
  text: `Without ${name}, the application ${application} in this signature would be ill-typed.`,
});

export const ownModuleType = (name: string): Message => ({
  text: `The type of ${name} is not known yet, since it is one of these recursive modules.`,
});

export const lostAlert = (name: string, text: string): Message => ({
  text: `${name} is marked with this alert, which the signature drops${text ? `: ${text}` : '.'}`,
});

export const unboxableInExternal = (name: string): Message => ({
  text: `this external depends on how ${name} is stored, which could be boxed or not.`,
  hints: [`Mark the definition of ${name} with [@@boxed] or [@@unboxed].`],
});
