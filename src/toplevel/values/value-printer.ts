/** Run-time values as the toplevel shows them. A value says little about itself, so its type leads the way. */

import { type Block, blockTag, getField, isBlock, makeBlock } from '../../runtime/blocks.ts';
import { substring } from '../../runtime/bytes.ts';
import { slotOf } from '../../runtime/exceptions.ts';
import {
  FloatBox,
  FloatRecord,
  FORCED,
  type Int32Box,
  type Int64Box,
  type LazyValue,
  type NativeintBox,
  type Value,
} from '../../runtime/values.ts';
import type { Constructor, TypeEntry } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import type { Document } from '../../typing/printing/layout.ts';
import { constructorText, identifierText, printedPath, wrappedName } from '../../typing/printing/names.ts';
import { arrayKindOf } from '../../typing/types/array-kinds.ts';
import { Clash } from '../../typing/types/clash.ts';
import type { FieldDeclaration } from '../../typing/types/declarations.ts';
import { applyTypeFunction, expandOnce, headShape } from '../../typing/types/expand.ts';
import { type Path, predefinedIdent, samePath } from '../../typing/types/paths.ts';
import * as predefined from '../../typing/types/predefined.ts';
import { unboxedContent } from '../../typing/types/representation.ts';
import { fieldTypes, flattenRow, tagHash } from '../../typing/types/rows.ts';
import { GENERIC, generic, type NamedShape, named, type Row, shapeOf, type Type } from '../../typing/types/types.ts';
import { asciiStringText, characterText, roundedFloatText, stringText } from './constant-text.ts';
import { constructorOfSlot, untypedException } from './extension-values.ts';
import {
  atom,
  constructed,
  ELIDED,
  floatOutline,
  numberOutline,
  type Outline,
  outlineDocument,
} from './value-outline.ts';

export interface PrintOptions {
  /** `#print_depth`: how deep a part may be nested. */
  readonly depth: number;
  /** `#print_length`: how many parts are shown in all. */
  readonly length: number;
  /** The width of an answer: OCaml's, unless given. */
  readonly margin?: number;
  /** The slot of the extension constructor at `path`. */
  slotAt(path: Path): Value | undefined;
  /** The text for a value that has a printer of its own. */
  custom?(value: Value, type: Type): string | undefined;
  /** The text for an uncaught exception, from the printers given to `Printexc.register_printer`. */
  registeredText?(exception: Value): string | undefined;
}

/** Gives a type from a declaration the arguments that the declared type has here. */
type Instantiate = (declared: Type) => Type;

const ABSTRACT = atom('<abstr>');
const CYCLE = atom('<cycle>');
const UNKNOWN_TYPE = generic(named(predefinedIdent('unknown')));
const SHORTEST_TRUNCATION = 8;

const SCALARS = new Map<Path, (value: Value) => Outline>([
  [predefined.INT, (value) => numberOutline(String(value))],
  [predefined.CHAR, (value) => atom(characterText(value as number))],
  [predefined.FLOAT, (value) => floatOutline((value as FloatBox).value)],
  [predefined.INT32, (value) => numberOutline(`${(value as Int32Box).int32}l`)],
  [predefined.INT64, (value) => numberOutline(`${(value as Int64Box).int64}L`)],
  [predefined.NATIVEINT, (value) => numberOutline(`${(value as NativeintBox).nativeint}n`)],
]);

/** A part of a block, an array or a record of floats, however that is stored. */
function partOf(whole: Value, index: number): Value {
  if (whole instanceof FloatRecord) return new FloatBox(whole.toArray()[index]);
  if (whole instanceof Float64Array) return new FloatBox(whole[index]);
  return Array.isArray(whole) ? whole[index] : getField(whole as Block, index);
}

class ValueReader {
  private remaining: number;
  /** The values that contain the one being read. */
  private readonly ancestors = new Set<Value>();

  constructor(
    private readonly env: Env,
    private readonly options: PrintOptions,
  ) {
    this.remaining = options.length;
  }

  part(value: Value, type: Type, depth: number): Outline {
    if (typeof value !== 'object') return this.read(value, type, depth);
    if (this.ancestors.has(value)) return CYCLE;
    this.ancestors.add(value);
    const outline = this.read(value, type, depth);
    this.ancestors.delete(value);
    return outline;
  }

  private read(value: Value, type: Type, depth: number): Outline {
    if (--this.remaining < 0 || depth < 0) return ELIDED;
    const custom = this.options.custom?.(value, type);
    if (custom !== undefined) return atom(custom);
    // An abbreviation of a built-in type is seen through at once. Any other counts as a part, each time it expands.
    const head = headShape(this.env, type);
    const builtIn = head.kind === 'named' ? this.builtIn(value, head, depth) : undefined;
    if (builtIn) return builtIn;
    const shape = shapeOf(type);
    switch (shape.kind) {
      case 'variable':
      case 'end':
        return atom('<poly>');
      case 'arrow':
        return atom('<fun>');
      case 'package':
        return atom('<module>');
      case 'tuple': {
        const items = this.parts(value, 0, shape.items, depth).map((item, index): Outline => {
          const label = shape.labels[index];
          return label ? { kind: 'labelled', label: identifierText(label), item } : item;
        });
        return { kind: 'tuple', items };
      }
      case 'variant':
        return this.tag(value, flattenRow(shape.row), depth);
      case 'named':
        return this.declared(value, type, shape, depth);
    }
  }

  private parts(whole: Value, first: number, types: readonly Type[], depth: number): Outline[] {
    return types.map((type, index) => this.part(partOf(whole, first + index), type, depth - 1));
  }

  private builtIn(value: Value, { path, args }: NamedShape, depth: number): Outline | undefined {
    const scalar = SCALARS.get(path);
    if (scalar) return scalar(value);
    if (path === predefined.STRING || samePath(path, predefined.FORMAT)) {
      const text = value as string;
      return atom(this.truncated(text.length, (length) => stringText(text.slice(0, length))));
    }
    if (path === predefined.BYTES) {
      const bytes = value as Uint8Array;
      const text = this.truncated(bytes.length, (length) => asciiStringText(substring(bytes, 0, length)));
      return atom(`Bytes.of_string ${text}`, true);
    }
    if (path === predefined.LIST) return this.list(value, args[0], depth);
    if (path === predefined.LAZY) {
      const { state, content } = value as LazyValue;
      if (state !== FORCED) return atom('<lazy>');
      return { kind: 'prefixed', prefix: 'lazy', argument: this.part(content, args[0], depth) };
    }
    const kind = arrayKindOf(path);
    if (!kind) return undefined;
    if (kind.storage !== 'flat') return this.array(value as Value[] | Float64Array, args[0], depth);
    // OCaml shows all of a floatarray, whatever the limits, and rounds its elements.
    return { kind: 'array', items: Array.from(value as Float64Array, (element) => atom(roundedFloatText(element))) };
  }

  private truncated(length: number, quote: (length: number) => string): string {
    const limit = Math.max(this.remaining, SHORTEST_TRUNCATION);
    return length <= limit ? quote(length) : `${quote(limit)}... (* string length ${length}; truncated *)`;
  }

  private list(list: Value, element: Type, depth: number): Outline {
    const items: Outline[] = [];
    const laterCells: Value[] = [];
    let cell = list;
    while (isBlock(cell) && this.remaining >= 0) {
      items.push(this.part(cell.f0, element, depth - 1));
      cell = cell.f1;
      if (this.ancestors.has(cell)) {
        items.push(CYCLE);
        break;
      }
      if (!isBlock(cell)) break;
      laterCells.push(cell);
      this.ancestors.add(cell);
    }
    for (const later of laterCells) this.ancestors.delete(later);
    return { kind: 'list', items: this.remaining < 0 ? [...items, ELIDED] : items };
  }

  private array(array: Value[] | Float64Array, element: Type, depth: number): Outline {
    const items: Outline[] = [];
    while (items.length < array.length && this.remaining >= 0) {
      items.push(this.part(partOf(array, items.length), element, depth - 1));
    }
    return { kind: 'array', items: this.remaining < 0 ? [...items, ELIDED] : items };
  }

  private tag(value: Value, row: Row, depth: number): Outline {
    const hash = isBlock(value) ? value.f0 : value;
    const found = [...row.fields].find(([tag]) => tagHash(tag) === hash);
    const [argumentType] = found ? fieldTypes(found[1]) : [];
    if (!found || (isBlock(value) && !argumentType)) return atom('<variant>');
    const prefix = `\`${identifierText(found[0])}`;
    if (!isBlock(value)) return atom(prefix);
    return { kind: 'prefixed', prefix, argument: this.part(value.f1, argumentType, depth - 1) };
  }

  private declared(value: Value, type: Type, shape: NamedShape, depth: number): Outline {
    const entry = this.env.typeAt(shape.path);
    if (!entry) return ABSTRACT;
    const { representation, parameters, manifest } = entry.declaration;
    // An unboxed value is its own content, which is no cycle.
    if (unboxedContent(entry.declaration)) this.ancestors.delete(value);
    switch (representation.kind) {
      case 'abstract': {
        const expansion = manifest && expandOnce(this.env, type, true);
        return expansion ? this.read(value, expansion, depth) : ABSTRACT;
      }
      case 'record': {
        const instantiate = this.instantiator(parameters, shape.args);
        const first = representation.layout.kind === 'extension' ? 1 : 0;
        return this.record(
          representation.layout.kind === 'unboxed' ? makeBlock(0, [value]) : value,
          first,
          representation.fields,
          shape.path,
          instantiate,
          depth,
        );
      }
      case 'variant':
        return this.variant(entry.declaration.unboxed ? makeBlock(0, [value]) : value, entry, shape, depth);
      case 'open':
        return this.extension(value, shape, depth);
    }
  }

  private instantiator(parameters: readonly Type[], args: readonly Type[]): Instantiate {
    return (declared) => {
      try {
        return applyTypeFunction(this.env, parameters, declared, args, GENERIC);
      } catch (error) {
        // A GADT constructor need not fit the type that it is seen at, when an abstraction hides an equation.
        if (error instanceof Clash) return UNKNOWN_TYPE;
        throw error;
      }
    };
  }

  private constructorInstantiator({ result }: Constructor, { args }: NamedShape): Instantiate {
    return this.instantiator((shapeOf(result) as NamedShape).args, args);
  }

  /** A constructor or a field needs its module's name, unless it is in scope. */
  private qualifier(namespace: 'constructor' | 'field', name: string, typePath: Path): string {
    if (typePath.kind !== 'dot') return '';
    const meaning = this.env.find(namespace, name);
    return meaning && samePath(meaning.typePath, typePath)
      ? ''
      : `${wrappedName(this.env, typePath.prefix) ?? printedPath(undefined, 'module', typePath.prefix)}.`;
  }

  private record(
    value: Value,
    first: number,
    fields: readonly FieldDeclaration[],
    typePath: Path,
    instantiate: Instantiate,
    depth: number,
  ): Outline {
    const types = fields.map((field) => instantiate(field.type));
    const parts = this.parts(value, first, types, depth);
    const names = fields.map((field) => identifierText(field.name));
    names[0] = this.qualifier('field', fields[0].name, typePath) + names[0];
    return { kind: 'record', fields: parts.map((part, index) => [names[index], part]) };
  }

  private variant(value: Value, entry: TypeEntry, shape: NamedShape, depth: number): Outline {
    const [kind, index] = isBlock(value) ? ['block', blockTag(value)] : ['constant', value];
    const found = entry.constructors.find(({ tag }) => tag.kind === kind && 'index' in tag && tag.index === index);
    if (!found) return atom('<unknown constructor>');
    const { fields, args } = found.declaration;
    const instantiate = this.constructorInstantiator(found, shape);
    const parts = fields
      ? [this.record(value, 0, fields, shape.path, instantiate, depth)]
      : this.parts(value, 0, args.map(instantiate), depth);
    const qualifier = this.qualifier('constructor', found.name, shape.path);
    // `Bool.true` would not parse.
    const name = qualifier && /^(true|false)$/.test(found.name) ? `(${found.name})` : constructorText(found.name);
    return constructed(qualifier + name, parts);
  }

  private extension(value: Value, shape: NamedShape, depth: number): Outline {
    const slot = slotOf(value);
    const found = constructorOfSlot(this.env, slot, (path) => this.options.slotAt(path));
    if (!found) return shape.path === predefined.EXN ? untypedException(value) : atom('<extension>');
    const types = found.args.map(this.constructorInstantiator(found, shape));
    // An inline record is the constructor's own block.
    const parts = found.declaration.fields
      ? [this.read(value, types[0], depth - 1)]
      : this.parts(value, 1, types, depth);
    return constructed(slot.name, parts);
  }
}

export function valueDocument(env: Env, value: Value, type: Type, options: PrintOptions): Document {
  // Applying a declaration to its arguments may unify, and printing must leave every type as it was.
  const outline = env.store.tentatively(() => new ValueReader(env, options).part(value, type, options.depth));
  return outlineDocument(outline);
}
