/**
 * What is checked in place of a rejected definition, so that those after it can still use its names.
 *
 * A stand-in keeps what the author declared and guesses nothing: `let f ~x (y : int) = BODY` stands as a function of
 * type `x:'a -> int -> 'b`, whatever the body seemed to give.
 */
import type { Location } from '../../diagnostics/location.ts';
import type {
  Binding,
  Expression,
  ModuleExpression,
  ModuleTypeExpression,
  Parameter,
  StructureItem,
} from '../../syntax/tree.ts';
import { simpleName } from '../../typing/core/lookup.ts';
import { variablesOf } from './syntax-nodes.ts';

type LetItem = Extract<StructureItem, { kind: 'let' }>;

/** `assert false`, which has every type. */
function anything(location: Location): Expression {
  const condition = { kind: 'construct', name: simpleName('false', location), location } as const;
  return { kind: 'assert', condition, place: location, location };
}

function withoutDefault(parameter: Parameter): Parameter {
  if (parameter.kind !== 'value' || !parameter.default) return parameter;
  return { ...parameter, default: anything(parameter.location) };
}

function hollow(value: Expression): Expression {
  if (value.kind === 'annotated') return { ...value, expression: anything(value.location) };
  if (value.kind !== 'fun') return anything(value.location);
  return { ...value, parameters: value.parameters.map(withoutDefault), body: hollow(value.body) };
}

function bare({ pattern, location }: Binding): Binding[] {
  return variablesOf(pattern).map((name) => ({
    pattern: { kind: 'variable', name, location: name.location },
    value: anything(location),
    location,
  }));
}

/** To be tried in turn. A heading that a syntax error at `cut` left unfinished is not trusted. */
export function standInsFor({ bindings, location }: LetItem, cut = Number.POSITIVE_INFINITY): LetItem[] {
  const declared = (binding: Binding): Binding[] => {
    const { value } = binding;
    const body = value.kind === 'fun' ? value.body : value;
    return body.location.start < cut ? [{ ...binding, value: hollow(value) }] : bare(binding);
  };
  return [declared, bare].map((form) => ({
    kind: 'let',
    recursive: false,
    bindings: bindings.flatMap(form),
    location,
  }));
}

/** The `S` of `module M : S = ...`, and its like for a functor. */
export function declaredTypeOf(module: ModuleExpression): ModuleTypeExpression | undefined {
  if (module.kind === 'constraint') return module.type;
  if (module.kind !== 'functor') return undefined;
  const result = declaredTypeOf(module.body);
  return result && { kind: 'functor', parameter: module.parameter, result, location: module.location };
}
