/** What a type shows of its values, one level at a time. Conversions both ways, and the storage graph, follow it. */

import { decodeText } from '../../diagnostics/text.ts';
import type { Constructor, TypeEntry } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { TypePrinter } from '../../typing/printing/type-printer.ts';
import { type ArrayKind, arrayKindOf } from '../../typing/types/array-kinds.ts';
import type { FieldDeclaration, RecordLayout } from '../../typing/types/declarations.ts';
import { applyTypeFunction, expandOnce } from '../../typing/types/expand.ts';
import { pathKey } from '../../typing/types/paths.ts';
import * as predefined from '../../typing/types/predefined.ts';
import { runtimeShape, unboxedContent } from '../../typing/types/representation.ts';
import { flattenRow, isExact, tagHash } from '../../typing/types/rows.ts';
import { childrenOf } from '../../typing/types/traversal.ts';
import {
  GENERIC,
  generic,
  type NamedShape,
  named,
  type Row,
  resolve,
  shapeOf,
  type Type,
} from '../../typing/types/types.ts';

const SCALAR_TYPES = {
  int: predefined.INT,
  float: predefined.FLOAT,
  char: predefined.CHAR,
  string: predefined.STRING,
  bytes: predefined.BYTES,
  bool: predefined.BOOL,
  unit: predefined.UNIT,
  int32: predefined.INT32,
  int64: predefined.INT64,
  nativeint: predefined.NATIVEINT,
} as const;

export type ScalarName = keyof typeof SCALAR_TYPES;

export interface Fields {
  readonly names: readonly string[];
  readonly forms: readonly Form[];
}

/** A constructor, or the tag of a polymorphic variant. */
export interface Case {
  readonly name: string;
  /** Without arguments, the value itself. With them, the block's tag, or the hash that is its first field. */
  readonly code: number;
  readonly args: readonly Form[];
  /** The names of the arguments, if they are an inline record. */
  readonly fieldNames?: readonly string[];
}

export type View =
  | { readonly kind: 'scalar'; readonly name: ScalarName }
  | { readonly kind: 'option' | 'list'; readonly element: Form }
  | { readonly kind: 'array'; readonly element: Form; readonly arrayKind: ArrayKind }
  | { readonly kind: 'tuple'; readonly items: readonly Form[] }
  | ({ readonly kind: 'record'; readonly layout: RecordLayout; readonly isPrivate: boolean } & Fields)
  | {
      readonly kind: 'variant';
      readonly cases: readonly Case[];
      readonly isPolymorphic: boolean;
      readonly isPrivate: boolean;
    }
  | { readonly kind: 'function'; readonly parameters: readonly Form[]; readonly result: Form }
  /** An `[@@unboxed]` type, which is stored as its content. It has a constructor, a field, or both. */
  | {
      readonly kind: 'unboxed';
      readonly content: Form;
      readonly tag?: string;
      readonly field?: string;
      readonly isPrivate: boolean;
    }
  | { readonly kind: 'exception' }
  /** An abstract type, or one whose values only the checker can vouch for, such as a GADT. */
  | { readonly kind: 'opaque' };

export type ViewOf<Kind extends View['kind']> = View & { readonly kind: Kind };

const OPAQUE: View = { kind: 'opaque' };

/** One form stands for all the types that are written alike, so a recursive type has only so many. */
export class Form {
  private knownView?: View;
  private knownText?: string;

  constructor(
    readonly id: number,
    readonly type: Type,
    private readonly forms: Forms,
  ) {}

  get view(): View {
    this.knownView ??= this.forms.viewOf(this.type);
    return this.knownView;
  }

  get text(): string {
    this.knownText ??= decodeText(new TypePrinter(this.forms.env(), [this.type], 'scheme').text(this.type));
    return this.knownText;
  }

  /** It mentions an abstract type that stands for a type variable. */
  get wasPolymorphic(): boolean {
    return this.text.includes('$');
  }

  /** Its values may be stored as floats. */
  get mayBeFloat(): boolean {
    const { view } = this;
    return view.kind === 'unboxed' ? view.content.mayBeFloat : view.kind === 'opaque' || this.isFloat;
  }

  get isFloat(): boolean {
    return this.view.kind === 'scalar' && this.view.name === 'float';
  }
}

const isPolymorphic = (fields: readonly FieldDeclaration[] = []): boolean =>
  fields.some(({ quantified }) => quantified.length > 0);

export class Forms {
  private readonly byKey = new Map<string, Form>();
  private readonly byNode = new WeakMap<Type, Form>();
  private count = 0;

  /** A later scope of a toplevel knows every type that an earlier one did. */
  constructor(readonly env: () => Env) {}

  of(type: Type): Form {
    const node = resolve(type);
    const known = this.byNode.get(node);
    if (known) return known;
    const key = this.keyOf(node);
    const form = (key && this.byKey.get(key)) || new Form(this.count++, node, this);
    if (key) this.byKey.set(key, form);
    this.byNode.set(node, form);
    return form;
  }

  /** The arguments of an exception, unless one has a type that is not known. */
  exceptionCase(declared: Constructor): Case | undefined {
    const { existentials, declaration } = declared;
    if (existentials.length > 0 || isPolymorphic(declaration.fields)) return undefined;
    return this.caseOf(declared, (type) => this.of(type));
  }

  viewOf(type: Type): View {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case 'named':
        return this.builtIn(shape) ?? this.declared(type, shape);
      case 'tuple':
        return { kind: 'tuple', items: shape.items.map((item) => this.of(item)) };
      case 'variant':
        return this.row(flattenRow(shape.row));
      case 'arrow':
        return this.arrows(type);
      default:
        return OPAQUE;
    }
  }

  /** A type can contain itself only through a polymorphic variant, which is known by its node. */
  private keyOf(node: Type): string | undefined {
    const shape = shapeOf(node);
    const keyed = (head: string): string => `${head} ${childrenOf(node).map((child) => this.of(child).id)}`;
    if (shape.kind === 'named') return keyed(`named ${pathKey(shape.path)}`);
    if (shape.kind === 'tuple') return keyed(`tuple ${shape.labels}`);
    return shape.kind === 'arrow' ? keyed(`arrow ${shape.label}`) : undefined;
  }

  /** The arrows that are written out. An abbreviation in the result, such as `'a Seq.t`, is a function of its own. */
  private arrows(type: Type): View {
    const parameters: Form[] = [];
    let result = type;
    for (let shape = shapeOf(result); shape.kind === 'arrow'; shape = shapeOf(result)) {
      parameters.push(this.of(shape.from));
      result = shape.to;
    }
    return { kind: 'function', parameters, result: this.of(result) };
  }

  private builtIn({ path, args }: NamedShape): View | undefined {
    const name = (Object.keys(SCALAR_TYPES) as ScalarName[]).find((each) => SCALAR_TYPES[each] === path);
    if (name) return { kind: 'scalar', name };
    if (path === predefined.EXN) return { kind: 'exception' };
    if (path === predefined.OPTION) return { kind: 'option', element: this.of(args[0]) };
    if (path === predefined.LIST) return { kind: 'list', element: this.of(args[0]) };
    const arrayKind = arrayKindOf(path);
    return arrayKind && { kind: 'array', arrayKind, element: this.of(args[0] ?? generic(named(predefined.FLOAT))) };
  }

  private declared(type: Type, shape: NamedShape): View {
    const env = this.env();
    const entry = env.typeAt(shape.path);
    if (!entry) return OPAQUE;
    const { parameters, representation, isPrivate } = entry.declaration;
    const expansion = expandOnce(env, type);
    if (expansion) return this.of(expansion).view;
    if (this.isOwnContent(type)) return OPAQUE;
    const formOf = (part: Type): Form => this.of(applyTypeFunction(env, parameters, part, shape.args, GENERIC));
    if (representation.kind === 'variant') return this.variant(entry, formOf);
    if (representation.kind !== 'record' || isPolymorphic(representation.fields)) return OPAQUE;
    const { fields, layout } = representation;
    const names = fields.map(({ name }) => decodeText(name));
    const forms = fields.map((field) => formOf(field.type));
    if (layout.kind === 'unboxed') return { kind: 'unboxed', content: forms[0], field: names[0], isPrivate };
    return { kind: 'record', layout, isPrivate, names, forms };
  }

  /** As `type t = A of t [@@unboxed]` is, which no conversion would get to the end of. */
  private isOwnContent(type: Type): boolean {
    const env = this.env();
    const shape = env.store.tentatively(() => runtimeShape(env, type));
    const declaration = shape.kind === 'named' ? env.typeAt(shape.path)?.declaration : undefined;
    return declaration !== undefined && unboxedContent(declaration) !== undefined;
  }

  private variant({ constructors, declaration }: TypeEntry, formOf: (part: Type) => Form): View {
    if (constructors.some(({ declaration: { result, fields } }) => result || isPolymorphic(fields))) return OPAQUE;
    const cases = constructors.map((each) => this.caseOf(each, formOf));
    const { isPrivate, unboxed } = declaration;
    if (!unboxed) return { kind: 'variant', cases, isPolymorphic: false, isPrivate };
    const [{ name, args, fieldNames }] = cases;
    return { kind: 'unboxed', content: args[0], tag: name, field: fieldNames?.[0], isPrivate };
  }

  private caseOf({ name, tag, declaration: { args, fields } }: Constructor, formOf: (part: Type) => Form): Case {
    return {
      name: decodeText(name),
      code: tag.kind === 'extension' ? 0 : tag.index,
      args: (fields?.map((field) => field.type) ?? args).map(formOf),
      fieldNames: fields?.map((field) => decodeText(field.name)),
    };
  }

  private row(row: Row): View {
    if (!isExact(row)) return OPAQUE;
    const cases = [...row.fields].flatMap(([tag, field]): Case[] =>
      field.kind === 'present'
        ? [{ name: decodeText(tag), code: tagHash(tag), args: field.argument ? [this.of(field.argument)] : [] }]
        : [],
    );
    return { kind: 'variant', cases, isPolymorphic: true, isPrivate: false };
  }
}

/** Whether `Some x` must be marked as such, because `x` alone could be taken for `None`. */
export function canBeNothing({ view }: Form): boolean {
  return view.kind === 'option' || (view.kind === 'scalar' && view.name === 'unit');
}
