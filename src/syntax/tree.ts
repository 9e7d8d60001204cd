/**
 * The syntax tree. Names and string contents are bytes. A parenthesised expression or pattern is
 * its inner node, with the location widened to the brackets (or to `begin` and `end`).
 */
import type { Location } from '../diagnostics/location.ts';

interface Located {
  readonly location: Location;
}

interface Node extends Located {
  readonly attributes?: readonly Attribute[];
}

export interface Name extends Located {
  readonly text: string;
}

/** `x`, `M.x` or `F(M)`. Each location covers the prefix too. */
export type LongName = Located &
  (
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'dot'; readonly prefix: LongName; readonly name: string }
    | { readonly kind: 'apply'; readonly functor: LongName; readonly argument: LongName }
  );

export interface Attribute extends Located {
  readonly name: string;
  /** The payload's string constant, if it is one, or a name followed by one (`[@alert unsafe "why"]`). */
  readonly text?: string;
  readonly nameLocation: Location;
  readonly textLocation?: Location;
  /** The payload's leading name, if it has one. */
  readonly word?: string;
  /** The leading name is followed by something other than a string. */
  readonly isIrregular?: true;
}

/** Numbers keep their spelling, sign included and suffix apart: the checker reports their range. */
export type Constant =
  | { readonly kind: 'integer'; readonly text: string; readonly suffix: string }
  | { readonly kind: 'float'; readonly text: string; readonly suffix: string }
  | { readonly kind: 'char'; readonly code: number }
  | { readonly kind: 'string'; readonly value: string };

/** `''` for no label, `'x'` for `~x`, and `'?x'` for `?x`. */
export type Label = string;

export interface Labelled<Item> {
  readonly label: Label;
  readonly item: Item;
}

// Types

export type TypeExpression = Node &
  (
    | { readonly kind: 'any' }
    | { readonly kind: 'variable'; readonly name: string }
    | { readonly kind: 'arrow'; readonly label: Label; readonly from: TypeExpression; readonly to: TypeExpression }
    | { readonly kind: 'tuple'; readonly components: readonly Labelled<TypeExpression>[] }
    | { readonly kind: 'named'; readonly name: LongName; readonly args: readonly TypeExpression[] }
    | { readonly kind: 'alias'; readonly type: TypeExpression; readonly name: Name }
    /** `[ ... ]` is closed; `[> ... ]` is not; `[< ... > ... ]` is closed and has `present`, perhaps empty. */
    | {
        readonly kind: 'variant';
        readonly fields: readonly RowField[];
        readonly closed: boolean;
        readonly present?: readonly string[];
      }
    /** `'a 'b. t`, with at least one variable. */
    | { readonly kind: 'poly'; readonly variables: readonly Name[]; readonly body: TypeExpression }
    | { readonly kind: 'package'; readonly package: PackageType }
    | { readonly kind: 'open'; readonly module: LongName; readonly body: TypeExpression }
  );

export type RowField = Node &
  /** `constant` holds for `` `A `` and `` `A of & t ``. The tag has no backquote. */
  (
    | {
        readonly kind: 'tag';
        readonly tag: string;
        readonly constant: boolean;
        readonly args: readonly TypeExpression[];
      }
    | { readonly kind: 'inherit'; readonly type: TypeExpression }
  );

export interface PackageType extends Located {
  readonly name: LongName;
  readonly constraints: readonly { readonly name: LongName; readonly type: TypeExpression }[];
}

// Patterns

export type Pattern = Node &
  (
    | { readonly kind: 'any' }
    | { readonly kind: 'variable'; readonly name: Name }
    | { readonly kind: 'alias'; readonly pattern: Pattern; readonly name: Name }
    | { readonly kind: 'constant'; readonly constant: Constant }
    | { readonly kind: 'range'; readonly low: Bound; readonly high: Bound }
    /** `open` when it ends in `..`. */
    | { readonly kind: 'tuple'; readonly components: readonly Labelled<Pattern>[]; readonly open: boolean }
    /** Also `()`, `[]`, `true` and `false`; `a :: b` is `::` applied to a tuple. */
    | {
        readonly kind: 'construct';
        readonly name: LongName;
        readonly argument?: Pattern;
        /** The names in `C (type a b) p`. */
        readonly existentials?: readonly Name[];
      }
    /** `[a; b]`, with at least one element. */
    | { readonly kind: 'list'; readonly elements: readonly Pattern[] }
    | { readonly kind: 'variant'; readonly tag: string; readonly argument?: Pattern }
    /** `open` when it ends in `; _`. Punned and annotated fields are written out. */
    | { readonly kind: 'record'; readonly fields: readonly FieldOf<Pattern>[]; readonly open: boolean }
    | { readonly kind: 'array'; readonly elements: readonly Pattern[] }
    | { readonly kind: 'or'; readonly left: Pattern; readonly right: Pattern }
    | { readonly kind: 'constraint'; readonly pattern: Pattern; readonly type: TypeExpression }
    /** `#t` */
    | { readonly kind: 'abbreviation'; readonly name: LongName }
    | { readonly kind: 'lazy'; readonly pattern: Pattern }
    /** `(module M)`, or `(module _)` with the name `_`. `(module M : S)` is a constraint around it. */
    | { readonly kind: 'unpack'; readonly name: Name }
    | { readonly kind: 'exception'; readonly pattern: Pattern }
    | { readonly kind: 'effect'; readonly pattern: Pattern; readonly continuation: Pattern }
    | { readonly kind: 'open'; readonly module: LongName; readonly pattern: Pattern }
  );

export interface Bound extends Located {
  readonly constant: Constant;
}

export interface FieldOf<Item> {
  readonly name: LongName;
  readonly item: Item;
}

// Expressions

export type Expression = Node &
  (
    | { readonly kind: 'identifier'; readonly name: LongName }
    | { readonly kind: 'constant'; readonly constant: Constant }
    | {
        readonly kind: 'let';
        readonly recursive: boolean;
        readonly bindings: readonly Binding[];
        readonly body: Expression;
      }
    /** `fun p q : t -> e`, and the right of `let f p q : t = e`. A `function` as its body stays a node of its own. */
    | {
        readonly kind: 'fun';
        readonly parameters: readonly Parameter[];
        readonly result?: Annotation;
        readonly body: Expression;
      }
    /** Brackets do not widen `casesLocation`. */
    | { readonly kind: 'function'; readonly cases: readonly Case[]; readonly casesLocation: Location }
    /**
     * Operators too: `-x` applies `~-` (but `-1` is a constant). `a.(i)` applies `Array.get`, `s.[i]` `String.get`,
     * and `a.%(i) <- v` the operator `.%()<-`; these have `indexing` set, and the whole location as their callee's.
     */
    | {
        readonly kind: 'apply';
        readonly callee: Expression;
        readonly args: readonly Labelled<Expression>[];
        readonly indexing?: true;
      }
    | { readonly kind: 'match'; readonly scrutinee: Expression; readonly cases: readonly Case[] }
    | { readonly kind: 'try'; readonly body: Expression; readonly cases: readonly Case[] }
    | { readonly kind: 'tuple'; readonly components: readonly Labelled<Expression>[] }
    /** Also `()`, `[]`, `true` and `false`; `a :: b` is `::` applied to a tuple. */
    | { readonly kind: 'construct'; readonly name: LongName; readonly argument?: Expression }
    /** `[a; b]`, with at least one element. */
    | { readonly kind: 'list'; readonly elements: readonly Expression[] }
    | { readonly kind: 'array'; readonly elements: readonly Expression[] }
    | {
        readonly kind: 'comprehension';
        readonly brackets: 'list' | 'array';
        readonly body: Expression;
        readonly clauses: readonly Clause[];
      }
    | { readonly kind: 'variant'; readonly tag: string; readonly argument?: Expression }
    /** Punned and annotated fields are written out. */
    | { readonly kind: 'record'; readonly fields: readonly FieldOf<Expression>[]; readonly base?: Expression }
    | { readonly kind: 'field'; readonly record: Expression; readonly name: LongName }
    | { readonly kind: 'setField'; readonly record: Expression; readonly name: LongName; readonly value: Expression }
    | {
        readonly kind: 'if';
        readonly condition: Expression;
        readonly ifTrue: Expression;
        readonly ifFalse?: Expression;
      }
    /** `a; b; c`, with at least one statement before the result. */
    | { readonly kind: 'sequence'; readonly statements: readonly Expression[]; readonly result: Expression }
    | { readonly kind: 'while'; readonly condition: Expression; readonly body: Expression }
    | ({ readonly kind: 'for'; readonly body: Expression } & Range)
    | { readonly kind: 'annotated'; readonly expression: Expression; readonly annotation: Annotation }
    /** `let module`, `let exception` and `let open`; `M.(e)` and `M.[e]` are `let open`. */
    | { readonly kind: 'letItem'; readonly item: LocalItem; readonly body: Expression }
    /** Brackets do not widen `place`. */
    | { readonly kind: 'assert'; readonly condition: Expression; readonly place: Location }
    | { readonly kind: 'lazy'; readonly body: Expression }
    /** `(module M)`. `(module M : S)` is an annotation around it, with the same location. */
    | { readonly kind: 'pack'; readonly module: ModuleExpression }
    /** The first binding has the `let*`, the others an `and*`. */
    | { readonly kind: 'letOperator'; readonly bindings: readonly OperatorBinding[]; readonly body: Expression }
    /** `[%extension_constructor C]` */
    | { readonly kind: 'extensionConstructor'; readonly name: LongName }
    /** `[%atomic.loc r.f]` */
    | { readonly kind: 'atomicLocation'; readonly record: Expression; readonly name: LongName }
    /** The `.` of a refutation case. */
    | { readonly kind: 'unreachable' }
  );

/** `: type`, `:> target`, or both. */
export interface Annotation {
  readonly type?: TypeExpression;
  readonly target?: TypeExpression;
}

/** `(type a b)` gives two parameters. `~x`, `~(x : t)` and `?(x : t = e)` are written out as patterns. */
export type Parameter = Located &
  (
    | { readonly kind: 'value'; readonly label: Label; readonly pattern: Pattern; readonly default?: Expression }
    | { readonly kind: 'type'; readonly name: Name }
  );

export interface Case {
  readonly pattern: Pattern;
  readonly guard?: Expression;
  readonly body: Expression;
}

/** Its location runs from its `let` or `and`. In `let f x = e`, the value is a `fun` that runs from `x`. */
export interface Binding extends Node {
  readonly pattern: Pattern;
  /** In `let p : t = e`. The type may be a `poly` when the pattern is a variable. */
  readonly annotation?: Annotation;
  /** The names in `let x : type a b. t = e`, where `t` is the annotation's type. */
  readonly abstractTypes?: readonly Name[];
  readonly value: Expression;
}

/** In `let* p : t = e`, the pattern is a constraint. */
export interface OperatorBinding extends Located {
  readonly operator: Name;
  readonly pattern: Pattern;
  readonly value: Expression;
}

export interface Range {
  readonly pattern: Pattern;
  readonly from: Expression;
  readonly to: Expression;
  readonly ascending: boolean;
}

export type Clause = Located &
  (
    | ({ readonly kind: 'range' } & Range)
    | { readonly kind: 'in'; readonly pattern: Pattern; readonly source: Expression }
    | { readonly kind: 'when'; readonly condition: Expression }
  );

// Type definitions

export interface TypeParameter extends Located {
  /** Absent for `_`. The location leaves out the variance. */
  readonly name?: string;
  readonly variance: '' | '+' | '-' | '+-';
  readonly injective: boolean;
}

/** Its location runs from its `type` or `and`. */
export interface TypeDefinition extends Node {
  readonly name: Name;
  readonly parameters: readonly TypeParameter[];
  readonly manifest?: TypeExpression;
  readonly isPrivate: boolean;
  readonly representation:
    | { readonly kind: 'abstract' }
    | { readonly kind: 'open' }
    | { readonly kind: 'variant'; readonly constructors: readonly ConstructorDefinition[] }
    | { readonly kind: 'record'; readonly fields: readonly FieldDefinition[] };
  readonly constraints: readonly (Located & { readonly left: TypeExpression; readonly right: TypeExpression })[];
}

export interface FieldDefinition extends Node {
  readonly name: Name;
  readonly mutable: boolean;
  readonly type: TypeExpression;
}

/** Its location includes a leading `|`. */
export interface ConstructorDefinition extends Node {
  readonly kind: 'declare';
  readonly name: Name;
  /** The names in `C : 'a. 'a -> t`. */
  readonly variables?: readonly Name[];
  readonly args: readonly TypeExpression[];
  /** An inline record, in place of `args`. */
  readonly fields?: readonly FieldDefinition[];
  readonly result?: TypeExpression;
}

export type ExtensionDefinition =
  ConstructorDefinition | (Node & { readonly kind: 'rebind'; readonly name: Name; readonly original: LongName });

// Modules

/** `type` is absent for `()`. The name is `_` in `(_ : S)` and in `S -> T`. */
export interface FunctorParameter extends Located {
  readonly name: Name;
  readonly type?: ModuleTypeExpression;
}

export type ModuleExpression = Node &
  (
    | { readonly kind: 'path'; readonly name: LongName }
    | { readonly kind: 'structure'; readonly items: readonly StructureItem[] }
    | { readonly kind: 'functor'; readonly parameter: FunctorParameter; readonly body: ModuleExpression }
    /** `argument` is absent in `F ()`. */
    | { readonly kind: 'apply'; readonly functor: ModuleExpression; readonly argument?: ModuleExpression }
    /** In `module M : S = E`, its location runs from the colon. */
    | { readonly kind: 'constraint'; readonly module: ModuleExpression; readonly type: ModuleTypeExpression }
    /** `(val e)`. In `(val e : S)` the expression is annotated with a package type. */
    | { readonly kind: 'unpack'; readonly expression: Expression }
  );

export type ModuleTypeExpression = Node &
  (
    | { readonly kind: 'path'; readonly name: LongName }
    | { readonly kind: 'signature'; readonly items: readonly SignatureItem[] }
    | { readonly kind: 'functor'; readonly parameter: FunctorParameter; readonly result: ModuleTypeExpression }
    | { readonly kind: 'with'; readonly type: ModuleTypeExpression; readonly constraints: readonly WithConstraint[] }
    | { readonly kind: 'typeOf'; readonly module: ModuleExpression }
    /** The right of `module M = N` in a signature. */
    | { readonly kind: 'alias'; readonly name: LongName }
  );

/** `destructive` for `:=`. */
export type WithConstraint = Located & { readonly name: LongName; readonly destructive: boolean } & (
    | { readonly kind: 'type'; readonly definition: TypeDefinition }
    | { readonly kind: 'module'; readonly target: LongName }
    | { readonly kind: 'moduleType'; readonly target: ModuleTypeExpression }
  );

/** The name is `_` for an anonymous module. Its location runs from its `module` or `and`. */
export interface ModuleBinding<Body> extends Node {
  readonly name: Name;
  readonly body: Body;
}

/** The items that structures and signatures have in common. `[@@attributes]` stand on the item or its bindings. */
export type SharedItem = Node &
  /** `val`, or with `primitives` an `external`. Only the latter stands in a structure. */
  (
    | {
        readonly kind: 'value';
        readonly name: Name;
        readonly type: TypeExpression;
        readonly primitives: readonly string[];
      }
    | { readonly kind: 'type'; readonly recursive: boolean; readonly definitions: readonly TypeDefinition[] }
    | {
        readonly kind: 'typeExtension';
        readonly name: LongName;
        readonly parameters: readonly TypeParameter[];
        readonly isPrivate: boolean;
        readonly constructors: readonly ExtensionDefinition[];
      }
    | { readonly kind: 'exception'; readonly definition: ExtensionDefinition }
    | { readonly kind: 'moduleType'; readonly name: Name; readonly type?: ModuleTypeExpression }
    /** `[@@@attribute]` */
    | { readonly kind: 'attribute'; readonly attribute: Attribute }
  );

export type StructureItem =
  | SharedItem
  | (Node &
      (
        | { readonly kind: 'expression'; readonly expression: Expression }
        | { readonly kind: 'let'; readonly recursive: boolean; readonly bindings: readonly Binding[] }
        | { readonly kind: 'module'; readonly binding: ModuleBinding<ModuleExpression> }
        | { readonly kind: 'recursiveModules'; readonly bindings: readonly ModuleBinding<ModuleExpression>[] }
        | { readonly kind: 'open'; readonly module: ModuleExpression; readonly override: boolean }
        | { readonly kind: 'include'; readonly module: ModuleExpression }
      ));

export type LocalItem = Extract<StructureItem, { kind: 'module' | 'exception' | 'open' }>;

export type SignatureItem =
  | SharedItem
  | (Node &
      (
        | { readonly kind: 'module'; readonly binding: ModuleBinding<ModuleTypeExpression> }
        | { readonly kind: 'recursiveModules'; readonly bindings: readonly ModuleBinding<ModuleTypeExpression>[] }
        | { readonly kind: 'open'; readonly name: LongName; readonly override: boolean }
        | { readonly kind: 'include'; readonly type: ModuleTypeExpression }
        | { readonly kind: 'typeSubstitution'; readonly definitions: readonly TypeDefinition[] }
        | { readonly kind: 'moduleSubstitution'; readonly name: Name; readonly target: LongName }
        | { readonly kind: 'moduleTypeSubstitution'; readonly name: Name; readonly type: ModuleTypeExpression }
      ));

// Phrases

export type DirectiveArgument =
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'integer'; readonly value: number }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'name'; readonly name: LongName }
  /** Only after `#repr`. */
  | { readonly kind: 'expression'; readonly expression: Expression };

/** What stands between two `;;` at the top of a script or in the toplevel. */
export type Phrase = Located &
  (
    | { readonly kind: 'items'; readonly items: readonly StructureItem[] }
    | { readonly kind: 'directive'; readonly name: Name; readonly argument?: DirectiveArgument }
  );
