/** The checker's output: every name resolved, every literal's kind chosen, and most sugar gone. */
import type { Location } from '../diagnostics/location.ts';
import type { Label } from '../syntax/tree.ts';
import type { Constructor, Field } from './environment/entries.ts';
import type { Env } from './environment/env.ts';
import type { ArrayKind } from './types/array-kinds.ts';
import type { ModuleType, Signature, ValueDeclaration } from './types/declarations.ts';
import type { Ident, Path } from './types/paths.ts';
import type { Type } from './types/types.ts';

interface Typed {
  readonly location: Location;
  readonly type: Type;
  readonly env: Env;
}

export type TypedConstant =
  | { readonly kind: 'int' | 'int32' | 'int64' | 'nativeint'; readonly value: bigint }
  | { readonly kind: 'char' | 'float'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string };

export type PatternForm =
  | { readonly kind: 'any' }
  /** `(module M)` too: a packed module is the module itself. */
  | { readonly kind: 'variable'; readonly ident: Ident }
  | { readonly kind: 'alias'; readonly pattern: TypedPattern; readonly ident: Ident }
  | { readonly kind: 'constant'; readonly constant: TypedConstant }
  | { readonly kind: 'range'; readonly low: number; readonly high: number }
  | { readonly kind: 'tuple'; readonly labels: readonly Label[]; readonly items: readonly TypedPattern[] }
  | { readonly kind: 'construct'; readonly variant: Constructor; readonly args: readonly TypedPattern[] }
  | { readonly kind: 'tag'; readonly tag: string; readonly argument?: TypedPattern }
  | { readonly kind: 'record'; readonly fields: readonly { readonly field: Field; readonly pattern: TypedPattern }[] }
  | { readonly kind: 'array'; readonly arrayKind: ArrayKind; readonly elements: readonly TypedPattern[] }
  /** `generated` when it stands for `#t`. */
  | { readonly kind: 'or'; readonly left: TypedPattern; readonly right: TypedPattern; readonly generated?: true }
  | { readonly kind: 'lazy'; readonly pattern: TypedPattern }
  | { readonly kind: 'exception'; readonly pattern: TypedPattern };

/** `annotations` has the schemes of those around it, the innermost first, and the type that it has without them. */
export type TypedPattern = PatternForm &
  Typed & { readonly annotations?: { readonly schemes: readonly Type[]; readonly bareType: Type } };

export interface TypedCase {
  readonly pattern: TypedPattern;
  readonly guard?: TypedExpression;
  readonly body: TypedExpression;
}

export interface EffectCase extends TypedCase {
  /** In scope in the body, but not in the guard. */
  readonly continuation?: Ident;
}

/** Cases to try in order. */
export interface Cases {
  readonly cases: readonly TypedCase[];
  /** Whether the patterns cover every value, so that the last test can be left out. */
  readonly total: boolean;
  /** What `Match_failure` reports. */
  readonly location: Location;
}

export interface TypedBinding {
  readonly pattern: TypedPattern;
  readonly value: TypedExpression;
  readonly total: boolean;
  /** It is marked `[@tail_mod_cons]`. */
  readonly buildsForwards?: boolean;
}

export interface TypedParameter {
  readonly pattern: TypedPattern;
  readonly total: boolean;
  readonly default?: TypedExpression;
  readonly location: Location;
}

export interface TypedArgument {
  /** Absent when the parameter is left for a later application. */
  readonly value?: TypedExpression;
  readonly optional?: boolean;
}

export interface TypedRange {
  readonly index?: Ident;
  readonly from: TypedExpression;
  readonly to: TypedExpression;
  readonly ascending: boolean;
}

/** How the elements of a list literal or comprehension become the collection that is expected. */
export type Builder =
  | { readonly kind: 'list' | 'sequence' }
  | { readonly kind: 'array'; readonly arrayKind: ArrayKind }
  | { readonly kind: 'ofSeq'; readonly ofSeq: TypedExpression }
  | {
      readonly kind: 'createAndAdd';
      readonly create: TypedExpression;
      readonly takesLength: boolean;
      readonly add: TypedExpression;
      readonly takesElementFirst: boolean;
    };

export type TypedClause =
  | ({ readonly kind: 'range' } & TypedRange)
  | ({ readonly kind: 'in'; readonly over: 'list' | 'sequence' | 'array' } & TypedBinding)
  | { readonly kind: 'when'; readonly condition: TypedExpression };

export type ExpressionForm =
  | {
      readonly kind: 'variable';
      readonly path: Path;
      readonly primitive?: ValueDeclaration['primitive'];
      readonly declaredType?: Type;
    }
  | { readonly kind: 'constant'; readonly constant: TypedConstant }
  /** A `let` or another local item. */
  | { readonly kind: 'let'; readonly item: TypedItem; readonly body: TypedExpression }
  /** With cases for a body, there is one more parameter, which they match. */
  | {
      readonly kind: 'function';
      readonly parameters: readonly TypedParameter[];
      readonly body: TypedExpression | Cases;
    }
  /** The arguments are in the order of the parameters. */
  | {
      readonly kind: 'apply';
      readonly callee: TypedExpression;
      readonly args: readonly TypedArgument[];
      /** True for `[@tailcall]`, and false for `[@tailcall false]`. */
      readonly claimsTail?: boolean;
    }
  | {
      readonly kind: 'match';
      readonly scrutinee: TypedExpression;
      readonly arms: Cases;
      readonly effects: readonly EffectCase[];
    }
  | {
      readonly kind: 'try';
      readonly body: TypedExpression;
      readonly handlers: readonly TypedCase[];
      readonly effects: readonly EffectCase[];
    }
  | { readonly kind: 'tuple'; readonly items: readonly TypedExpression[] }
  | { readonly kind: 'construct'; readonly variant: Constructor; readonly args: readonly TypedExpression[] }
  | { readonly kind: 'tag'; readonly tag: string; readonly argument?: TypedExpression }
  /** A list or array literal. */
  | { readonly kind: 'collection'; readonly builder: Builder; readonly elements: readonly TypedExpression[] }
  | {
      readonly kind: 'comprehension';
      readonly builder: Builder;
      readonly clauses: readonly TypedClause[];
      readonly body: TypedExpression;
    }
  /** One value for each field of the declaration. A missing one is kept from the base. */
  | {
      readonly kind: 'record';
      readonly fields: readonly Field[];
      readonly values: readonly (TypedExpression | undefined)[];
      readonly base?: TypedExpression;
    }
  /** `asLocation` for `[%atomic.loc]`, which gives the field itself and not its value. */
  | { readonly kind: 'field'; readonly record: TypedExpression; readonly field: Field; readonly asLocation?: true }
  | {
      readonly kind: 'setField';
      readonly record: TypedExpression;
      readonly field: Field;
      readonly value: TypedExpression;
    }
  | {
      readonly kind: 'if';
      readonly condition: TypedExpression;
      readonly ifTrue: TypedExpression;
      readonly ifFalse?: TypedExpression;
    }
  | { readonly kind: 'sequence'; readonly statements: readonly TypedExpression[]; readonly result: TypedExpression }
  | { readonly kind: 'while'; readonly condition: TypedExpression; readonly body: TypedExpression }
  | ({ readonly kind: 'for'; readonly body: TypedExpression } & TypedRange)
  | { readonly kind: 'assert'; readonly condition: TypedExpression; readonly place: Location }
  | { readonly kind: 'lazy'; readonly body: TypedExpression }
  | { readonly kind: 'pack'; readonly module: TypedModule }
  | { readonly kind: 'unreachable' };

/** `bareLocation` leaves out an annotation or a local open around the expression. */
export type TypedExpression = ExpressionForm & Typed & { readonly annotated?: true; readonly bareLocation?: Location };

export type ModuleForm =
  | { readonly kind: 'path'; readonly path: Path }
  /** `inner` is the environment at its end. */
  | {
      readonly kind: 'structure';
      readonly items: readonly TypedItem[];
      readonly exports: Signature;
      readonly inner: Env;
    }
  | { readonly kind: 'functor'; readonly parameter?: Ident; readonly body: TypedModule }
  | { readonly kind: 'apply'; readonly functor: TypedModule; readonly argument?: TypedModule }
  | { readonly kind: 'unpack'; readonly expression: TypedExpression };

/** A constraint changes only the type: at run time a module keeps all its components. */
export type TypedModule = ModuleForm & {
  readonly type: ModuleType;
  /** Its type before any constraint, if it has one. */
  readonly unconstrained?: ModuleType;
  readonly location: Location;
  readonly env: Env;
};

/** What stands in for a recursive module, or a component of it, until its definition has been evaluated. */
export type Placeholder =
  | { readonly kind: 'function' | 'lazy' }
  | { readonly kind: 'alias'; readonly path: Path }
  | { readonly kind: 'module'; readonly components: readonly (readonly [string, Placeholder])[] };

export interface RecursiveModule {
  readonly ident: Ident;
  readonly module: TypedModule;
  /** Absent when the module must be evaluated before anything that mentions it. */
  readonly placeholder?: Placeholder;
  /** What `Undefined_recursive_module` reports. */
  readonly location: Location;
}

/** A structure item that does something at run time. */
export type TypedItem =
  | { readonly kind: 'expression'; readonly expression: TypedExpression }
  | { readonly kind: 'values'; readonly recursive: boolean; readonly bindings: readonly TypedBinding[] }
  /** `value` is the primitive as a variable, for those who reach it through a signature that hides what it is. */
  | { readonly kind: 'external'; readonly ident: Ident; readonly value: TypedExpression }
  | {
      readonly kind: 'extensions';
      readonly env: Env;
      readonly constructors: readonly { readonly ident: Ident; readonly original?: Path }[];
    }
  | { readonly kind: 'module'; readonly ident: Ident; readonly module: TypedModule }
  /** In the order in which they are evaluated. */
  | { readonly kind: 'recursiveModules'; readonly bindings: readonly RecursiveModule[] }
  /** `include` and `open`: each of `items` is bound to the module's component of its name. */
  | { readonly kind: 'include'; readonly module: TypedModule; readonly items: Signature };
