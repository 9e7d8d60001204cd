/** What there is to say about a place: its type, the declaration of its name, or how its literal is built. */
import { type Location, type Source, textAt } from '../../diagnostics/location.ts';
import { Lexer } from '../../syntax/lexer.ts';
import { lastName } from '../../typing/core/lookup.ts';
import type { Entries, Namespace } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { valueNameText } from '../../typing/printing/names.ts';
import { itemText } from '../../typing/printing/signature-printer.ts';
import { TypePrinter } from '../../typing/printing/type-printer.ts';
import type { Item } from '../../typing/types/declarations.ts';
import { predefinedIdent } from '../../typing/types/paths.ts';
import { arrow, generic, type Type, tuple } from '../../typing/types/types.ts';
import type { LiteralExplanation } from '../explain.ts';
import type { AnalysisOptions } from '../file-checker.ts';
import { type Fact, type FactOf, innermost } from './facts.ts';
import type { Literals } from './literals.ts';
import { LiveFile } from './live-file.ts';
import { type Declarations, isWrittenName } from './names.ts';
import { definitionsAt } from './outline.ts';
import { covers } from './syntax-nodes.ts';

export interface Hover {
  readonly location: Location;
  /** OCaml text: a type or a declaration. */
  readonly code: string;
  /** The type that a polymorphic name has in this place. */
  readonly instance?: string;
  readonly doc?: string;
  readonly literal?: LiteralExplanation;
}

export interface PlacedType {
  readonly location: Location;
  readonly type: string;
}

/** A module's signature is cut after this many lines. */
const MOST_LINES = 30;

function typeText(env: Env, type: Type): string {
  return new TypePrinter(env, [type], 'message').text(type);
}

function shortened(text: string): string {
  const lines = text.split('\n');
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), '    ...'].join('\n') : text;
}

/** An `external` is shown as any other value. */
function declarationText(env: Env, item: Item): string {
  const shown = item.kind === 'value' ? { ...item, declaration: { ...item.declaration, primitive: undefined } } : item;
  return shortened(itemText(env, shown));
}

/** The type of a value, constructor or field. */
function declaredType(namespace: Namespace, entry: Entries[Namespace]): Type | undefined {
  if ('tag' in entry) {
    const { args, result } = entry;
    return args.length === 0 ? result : generic(arrow(args.length === 1 ? args[0] : generic(tuple(args)), result));
  }
  return namespace === 'value' || namespace === 'field' ? (entry as Entries['value']).declaration.type : undefined;
}

function aboutName({ env, namespace, name, entry }: FactOf<'name'>, here: Type | undefined): Omit<Hover, 'location'> {
  const type = declaredType(namespace, entry);
  if (!type) {
    const { path } = entry as Entries['type' | 'module' | 'moduleType'];
    // An alias is shown as the module that it stands for.
    const { declaration } = (namespace === 'module' && env.moduleAt(env.canonicalModule(path))) || entry;
    const ident = path.kind === 'ident' ? path : predefinedIdent(lastName(name));
    const position = namespace === 'type' ? 'first' : 'alone';
    return { code: declarationText(env, { kind: namespace, ident, declaration, position } as Item) };
  }
  const declared = typeText(env, type);
  const instance = here && typeText(env, here);
  const heading = namespace === 'value' ? `val ${valueNameText(lastName(name))}` : lastName(name);
  return { code: `${heading} : ${declared}`, instance: instance === declared ? undefined : instance };
}

/** For a cursor on the name that a definition gives. */
function aboutDefinition(file: LiveFile, declarations: Declarations, facts: Fact[], offset: number): Hover | undefined {
  const chain = definitionsAt(file.outline, offset);
  const own = chain.at(-1);
  const fact = innermost(
    facts.filter((each) => each.kind === 'item'),
    offset,
  );
  if (!own || !fact) return undefined;
  const itemOf = ({ namespace, name }: typeof own): Item | undefined =>
    fact.signature.find(
      ({ kind, ident }) => ident.name === name.text && (kind === 'extension' ? 'constructor' : kind) === namespace,
    );
  // A constructor or a field is shown within its type.
  const item = chain.map(itemOf).findLast(Boolean);
  if (!item) return undefined;
  const env = fact.env.addAll(fact.signature);
  return { location: own.name.location, code: declarationText(env, item), doc: declarations.docAt(own.location) };
}

export function hoverAt(
  file: LiveFile,
  declarations: Declarations,
  literals: Literals,
  offset: number,
): Hover | undefined {
  const facts = file.facts.filter(({ location }) => covers(location, offset));
  const typed = innermost(
    facts.filter((fact) => fact.kind === 'typed'),
    offset,
  );
  if (typed && isInComment(typed.location, offset)) return undefined;
  const name = innermost(facts.filter(isWrittenName), offset);
  const literal = facts.findLast(
    (fact): fact is FactOf<'literal'> => fact.kind === 'literal' && (!typed || isWithin(fact.location, typed.location)),
  );
  return file.checker.session.context.store.tentatively((): Hover | undefined => {
    if (literal && (!typed || isBare(literal.location, typed.location))) {
      const explanation = literals.explain(literal);
      return { location: literal.location, code: explanation.type, literal: explanation };
    }
    // Brackets around a name widen its expression, and a name in an annotation has no expression at all.
    if (name && (!typed || isWithin(name.location, typed.location))) {
      const here =
        name.namespace === 'value' && typed && isBare(name.location, typed.location) ? typed.type : undefined;
      const doc = declarations.docOf(name.env, name.namespace, name.entry);
      return { ...aboutName(name, here), location: name.location, doc };
    }
    const plain = typed && { location: typed.location, code: typeText(typed.env, typed.type) };
    return aboutDefinition(file, declarations, facts, offset) ?? plain;
  });
}

function isInComment({ source, start }: Location, offset: number): boolean {
  const lexer = new Lexer(source, start);
  let gapStart = start;
  for (
    let { type, location } = lexer.next();
    location.start <= offset && type !== 'end_of_input';
    { type, location } = lexer.next()
  ) {
    gapStart = location.end;
  }
  return source.text.slice(gapStart, offset).includes('(*');
}

function isWithin(inner: Location, outer: Location): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether `outer` adds only brackets. */
function isBare(inner: Location, outer: Location): boolean {
  return (
    /^[\s(]*$/.test(textAt({ ...outer, end: inner.start })) && /^[\s)]*$/.test(textAt({ ...outer, start: inner.end }))
  );
}

/** The type of the smallest expression or pattern at an offset. Errors elsewhere in the text do not matter. */
export function typeAt(source: Source, offset: number, options: AnalysisOptions): PlacedType | undefined {
  const file = new LiveFile(source.name, options);
  file.update(source.text);
  const typed = innermost(
    file.facts.filter((fact) => fact.kind === 'typed'),
    offset,
  );
  return typed && { location: { ...typed.location, source }, type: typeText(typed.env, typed.type) };
}
