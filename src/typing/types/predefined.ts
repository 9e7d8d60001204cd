/** The types and exceptions that exist before `Stdlib`. Toplevels share these generic nodes, and only copy them. */

import { NOWHERE } from '../../diagnostics/location.ts';
import { ARRAY_KINDS } from './array-kinds.ts';
import {
  abstractType,
  CONTRAVARIANT,
  COVARIANT,
  type ConstructorDeclaration,
  INVARIANT,
  type Item,
  type Signature,
  type TypeDeclaration,
  typeItem,
  type Variance,
} from './declarations.ts';
import { dot, type Ident, predefinedIdent, unitPath } from './paths.ts';
import { generic, named, type Type, tuple, VARIABLE } from './types.ts';

export const INT = predefinedIdent('int');
export const CHAR = predefinedIdent('char');
export const STRING = predefinedIdent('string');
export const BYTES = predefinedIdent('bytes');
export const FLOAT = predefinedIdent('float');
export const BOOL = predefinedIdent('bool');
export const UNIT = predefinedIdent('unit');
export const EXN = predefinedIdent('exn');
export const LIST = predefinedIdent('list');
export const OPTION = predefinedIdent('option');
export const LAZY = predefinedIdent('lazy_t');
export const INT32 = predefinedIdent('int32');
export const INT64 = predefinedIdent('int64');
export const NATIVEINT = predefinedIdent('nativeint');
export const EXTENSION_CONSTRUCTOR = predefinedIdent('extension_constructor');
export const ATOMIC_LOCATION = predefinedIdent('atomic_loc');
export const EFFECT = predefinedIdent('eff');
export const CONTINUATION = predefinedIdent('continuation');

export const FORMAT = dot(unitPath('CamlinternalFormatBasics'), 'format6');

function constructorOf(name: string, ...args: Type[]): ConstructorDeclaration {
  return { name, args, location: NOWHERE };
}

function variant(...constructors: ConstructorDeclaration[]): Partial<TypeDeclaration> {
  return { representation: { kind: 'variant', constructors } };
}

function plain(ident: Ident, details: Partial<TypeDeclaration> = {}): Item {
  return typeItem(ident, { ...abstractType(NOWHERE), ...details });
}

function container(ident: Ident, variance: Variance, details?: (element: Type) => Partial<TypeDeclaration>): Item {
  const element = generic(VARIABLE);
  return plain(ident, { parameters: [element], variances: [variance], ...details?.(element) });
}

function exception(name: string, args: Type[], fragile = false): Item {
  const declaration = { ...constructorOf(name, ...args), typePath: EXN, parameters: [], isPrivate: false, fragile };
  return { kind: 'extension', ident: predefinedIdent(name), declaration, position: 'alone' };
}

const string = generic(named(STRING));
const place = generic(tuple([string, generic(named(INT)), generic(named(INT))]));

export const PREDEFINED: Signature = [
  ...[INT, CHAR].map((ident) => plain(ident, { immediate: true })),
  ...[STRING, BYTES, FLOAT, INT32, INT64, NATIVEINT, EXTENSION_CONSTRUCTOR].map((ident) => plain(ident)),
  plain(BOOL, variant(constructorOf('false'), constructorOf('true'))),
  plain(UNIT, variant(constructorOf('()'))),
  plain(EXN, { representation: { kind: 'open' } }),
  container(LIST, COVARIANT, (element) =>
    variant(constructorOf('[]'), constructorOf('::', element, generic(named(LIST, [element])))),
  ),
  container(OPTION, COVARIANT, (element) => variant(constructorOf('None'), constructorOf('Some', element))),
  container(LAZY, COVARIANT),
  container(ATOMIC_LOCATION, INVARIANT),
  container(EFFECT, INVARIANT, () => ({ representation: { kind: 'open' } })),
  plain(CONTINUATION, { parameters: [generic(VARIABLE), generic(VARIABLE)], variances: [CONTRAVARIANT, COVARIANT] }),
  ...ARRAY_KINDS.map(({ type, storage, mutable }) =>
    storage === 'flat' ? plain(type) : container(type, mutable ? INVARIANT : COVARIANT),
  ),
  ...['Out_of_memory', 'End_of_file', 'Division_by_zero', 'Not_found', 'Stack_overflow', 'Sys_blocked_io'].map((name) =>
    exception(name, []),
  ),
  ...['Sys_error', 'Failure', 'Invalid_argument'].map((name) => exception(name, [string], true)),
  ...['Match_failure', 'Assert_failure', 'Undefined_recursive_module'].map((name) => exception(name, [place], true)),
];
