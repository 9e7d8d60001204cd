/** What a name stands for, in each namespace. Constructors and fields are derived from their type's declaration. */

import {
  abstractType,
  type ConstructorDeclaration,
  type ExtensionDeclaration,
  type FieldDeclaration,
  INVARIANT,
  type ModuleDeclaration,
  type ModuleTypeDeclaration,
  type RecordLayout,
  type TypeDeclaration,
  type ValueDeclaration,
} from '../types/declarations.ts';
import type { Path } from '../types/paths.ts';
import { freeVariables } from '../types/traversal.ts';
import { generic, named, resolve, shapeOf, type Type } from '../types/types.ts';
import type { Components } from './components.ts';

export interface ValueEntry {
  readonly path: Path;
  readonly declaration: ValueDeclaration;
  /** Called at each use, for the warnings about unused variables. */
  readonly onUse?: () => void;
}

export interface ModuleEntry {
  readonly path: Path;
  readonly declaration: ModuleDeclaration;
  /** A functor's parameter, or a recursive module being defined: `module M = X` cannot be an alias of it. */
  readonly unaliasable?: boolean;
  /** A recursive module whose signature is still being read. */
  readonly isOutline?: boolean;
  /** Called at each use of a module that a pattern binds. */
  readonly onUse?: () => void;
  components?: Components;
  /** The results of applying this functor, by the key of the argument's path. */
  applications?: Map<string, ModuleEntry>;
}

export interface ModuleTypeEntry {
  readonly path: Path;
  readonly declaration: ModuleTypeDeclaration;
}

export class TypeEntry {
  /** Set once it is known that every pattern for the type matches some value of it. */
  isPlain?: true;
  private derivedConstructors?: readonly Constructor[];
  private derivedFields?: readonly Field[];
  private byName?: Map<string, Constructor | Field>;

  constructor(
    readonly path: Path,
    readonly declaration: TypeDeclaration,
  ) {}

  get constructors(): readonly Constructor[] {
    this.derivedConstructors ??= deriveConstructors(this);
    return this.derivedConstructors;
  }

  get fields(): readonly Field[] {
    this.derivedFields ??= deriveFields(this);
    return this.derivedFields;
  }

  /** Its constructor or field of this name. */
  member(name: string): Constructor | Field | undefined {
    this.byName ??= new Map([...this.constructors, ...this.fields].map((each) => [each.name, each]));
    return this.byName.get(name);
  }
}

export type ConstructorTag =
  /** Constructors without arguments are numbered apart from those with. */
  { readonly kind: 'constant' | 'block'; readonly index: number } | { readonly kind: 'extension'; readonly path: Path };

export interface Constructor {
  readonly name: string;
  readonly declaration: ConstructorDeclaration;
  readonly typePath: Path;
  /** An inline record counts as one argument. */
  readonly args: readonly Type[];
  readonly result: Type;
  readonly existentials: readonly Type[];
  readonly tag: ConstructorTag;
  /** Its value is its argument, whatever the tag says. */
  readonly isUnboxed?: boolean;
  readonly isPrivate: boolean;
  /** Every constructor of the type, this one too. Empty for an extension. */
  readonly siblings: readonly Constructor[];
}

export interface Field {
  readonly name: string;
  readonly declaration: FieldDeclaration;
  readonly typePath: Path;
  readonly record: Type;
  readonly index: number;
  readonly layout: RecordLayout;
  readonly isPrivate: boolean;
  /** Every field of the record, this one too. */
  readonly siblings: readonly Field[];
}

export interface Entries {
  value: ValueEntry;
  type: TypeEntry;
  constructor: Constructor;
  field: Field;
  module: ModuleEntry;
  moduleType: ModuleTypeEntry;
}

export type Namespace = keyof Entries;

/** Most look-ups are of values, whose keys need no new string. */
export function nameKey(namespace: Namespace, name: string): string {
  return namespace === 'value' ? name : `${namespace} ${name}`;
}

export function namesAmong(keys: Iterable<string>, namespace: Namespace): string[] {
  if (namespace === 'value') return [...keys].filter((key) => !key.includes(' '));
  const prefix = nameKey(namespace, '');
  return [...keys].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

function deriveFields({ path, declaration }: TypeEntry): Field[] {
  const { representation, isPrivate, parameters } = declaration;
  const siblings: Field[] = [];
  if (representation.kind !== 'record') return siblings;
  const shared = { typePath: path, record: generic(named(path, parameters)), layout: representation.layout };
  representation.fields.forEach((field, index) => {
    siblings.push({ name: field.name, declaration: field, index, isPrivate, siblings, ...shared });
  });
  return siblings;
}

function deriveConstructors({ path, declaration }: TypeEntry): Constructor[] {
  const { representation, isPrivate, parameters, manifest, unboxed: isUnboxed } = declaration;
  const siblings: Constructor[] = [];
  if (representation.kind !== 'variant') return siblings;
  // A re-exported variant shares the inline records of the original.
  const original = manifest && shapeOf(manifest);
  const owner = original?.kind === 'named' ? original.path : path;
  const counts = { constant: 0, block: 0 };
  for (const declared of representation.constructors) {
    const kind = declared.args.length > 0 || declared.fields ? 'block' : 'constant';
    const index = counts[kind]++;
    const args = argumentsOf(
      declared,
      owner,
      isUnboxed ? { kind: 'unboxed' } : { kind: 'block', tag: index },
      isPrivate,
    );
    siblings.push({
      ...describe(declared, args, path, parameters),
      tag: { kind, index },
      isUnboxed,
      isPrivate,
      siblings,
    });
  }
  return siblings;
}

export function extensionConstructor(path: Path, declared: ExtensionDeclaration): Constructor {
  const { typePath, parameters, isPrivate } = declared;
  const args = argumentsOf(declared, path, { kind: 'extension', path }, isPrivate);
  return {
    ...describe(declared, args, typePath, parameters),
    tag: { kind: 'extension', path },
    isPrivate,
    siblings: [],
  };
}

function describe(
  declared: ConstructorDeclaration,
  args: readonly Type[],
  typePath: Path,
  parameters: readonly Type[],
) {
  const result = declared.result ?? generic(named(typePath, parameters));
  const inResult = declared.result && freeVariables([declared.result]);
  const existentials = inResult ? freeVariables(args).filter((variable) => !inResult.includes(variable)) : [];
  return { name: declared.name, declaration: declared, typePath, args, result, existentials };
}

function argumentsOf(declared: ConstructorDeclaration, owner: Path, layout: RecordLayout, isPrivate: boolean) {
  const { fields, name, location } = declared;
  if (!fields) return declared.args;
  const quantified = fields.flatMap((field) => field.quantified.map(resolve));
  const parameters = freeVariables(fields.map((field) => field.type)).filter((each) => !quantified.includes(each));
  const declaration: TypeDeclaration = {
    ...abstractType(location, parameters),
    variances: parameters.map(() => INVARIANT),
    representation: { kind: 'record', fields, layout },
    isPrivate,
  };
  return [generic(named({ kind: 'inline', owner, name, declaration }, parameters))];
}
