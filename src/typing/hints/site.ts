/** The syntax around an error, as the rules look at it. */

import type { Diagnostic, Facts } from '../../diagnostics/diagnostic.ts';
import { contains } from '../../diagnostics/edits.ts';
import { type Location, textAt } from '../../diagnostics/location.ts';
import type { Binding, Expression, FieldDefinition, Pattern, StructureItem } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { placeOf, type Reach, type Step, type Trials } from './trials.ts';

/** A `let`, local or not. */
export type Definition = Extract<Expression | StructureItem, { kind: 'let' }>;

/** Every node of some items. A node comes before those inside it. */
export interface Nodes {
  readonly expressions: Expression[];
  readonly patterns: Pattern[];
  readonly definitions: Definition[];
}

const NO_EXPRESSION_UNDER = new Set([
  'location',
  'name',
  'type',
  'annotation',
  'attributes',
  'definitions',
  'constant',
]);

/** The kinds that a module or an item shares with an expression, with a field that only the expression has. */
const TELLTALES = new Map([
  ['let', 'body'],
  ['apply', 'callee'],
]);

const NOT_EXPRESSIONS = new Set(
  'expression module recursiveModules open include path structure functor constraint unpack value type in when range'.split(
    ' ',
  ),
);

/** Goes by the trees' fields, and not by their kinds, so that it needs no case for each form. */
function nodesOf(items: readonly StructureItem[]): Nodes {
  const nodes: Nodes = { expressions: [], patterns: [], definitions: [] };
  const visit = (tree: object, isPattern: boolean): void => {
    if ('kind' in tree && 'location' in tree) {
      const kind = String(tree.kind);
      if (kind === 'let') nodes.definitions.push(tree as Definition);
      if (isPattern) nodes.patterns.push(tree as Pattern);
      else if (!NOT_EXPRESSIONS.has(kind) && (TELLTALES.get(kind) ?? 'kind') in tree)
        nodes.expressions.push(tree as Expression);
    }
    for (const [key, part] of Object.entries(tree)) {
      // The `Array.get` of `a.(i)` is not in the text.
      if (key === 'callee' && 'indexing' in tree && tree.indexing) continue;
      if (part instanceof Object && !NO_EXPRESSION_UNDER.has(key)) visit(part, isPattern || key === 'pattern');
    }
  };
  visit(items, false);
  return nodes;
}

export class Site {
  /** Those of the phrase that has the error. */
  readonly nodes: Nodes;
  /** The expressions that hold the error, the innermost first. */
  readonly around: readonly Expression[];
  readonly patternsAround: readonly Pattern[];
  /** The expression that the error is about, if it is about a whole one. */
  readonly blamed: Expression | undefined;
  readonly clash: Extract<Facts, { kind: 'clash' }> | undefined;
  readonly unbound: Extract<Facts, { kind: 'unbound' }> | undefined;
  readonly items: readonly StructureItem[];
  /** What is in scope before the rejected phrase. */
  readonly env: Env;
  private readonly earlier: readonly Step[];

  constructor(
    readonly error: Diagnostic,
    trials: Trials,
    reach: Reach,
  ) {
    const steps = trials.steps(reach);
    this.env = trials.rejected.env;
    const { location, facts } = error;
    const index = steps.findLastIndex((step) => contains(placeOf(step), location));
    this.items = steps[index]?.items ?? [];
    this.earlier = steps.slice(0, Math.max(0, index));
    this.nodes = nodesOf(this.items);
    const holdsError = (node: { readonly location: Location }): boolean => contains(node.location, location);
    this.around = this.nodes.expressions.filter(holdsError).reverse();
    this.patternsAround = this.nodes.patterns.filter(holdsError).reverse();
    const [innermost] = this.around;
    const brackets = innermost && textAt(innermost.location).replace(textAt(location), '');
    this.blamed = this.patternsAround.length === 0 && /^[()\s]*$/.test(brackets ?? '-') ? innermost : undefined;
    this.clash = facts?.kind === 'clash' ? facts : undefined;
    this.unbound = facts?.kind === 'unbound' ? facts : undefined;
  }

  /** Whether the blamed expression has a type with the first head, where one with the second is needed. */
  is(actual: string, expected: string): boolean {
    return this.clash?.actual === actual && this.clash.expected === expected;
  }

  /** The latest `let` before the error that binds this name. It may be out of scope there. */
  definitionOf(name: string): { readonly binding: Binding; readonly definition: Definition } | undefined {
    const { location } = this.error;
    const bindsName = ({ pattern, location: place }: Binding): boolean =>
      pattern.kind === 'variable' &&
      pattern.name.text === name &&
      (place.source !== location.source || place.end <= location.start);
    for (const { items } of [...this.earlier, this].reverse()) {
      if (items.length === 0 || !textAt(placeOf({ items })).includes(name)) continue;
      const definition = nodesOf(items).definitions.findLast(({ bindings }) => bindings.some(bindsName));
      const binding = definition?.bindings.find(bindsName);
      if (definition && binding) return { binding, definition };
    }
    return undefined;
  }

  /** The latest declaration of a field, among the items before the error. */
  fieldNamed(name: string): FieldDefinition | undefined {
    return [...this.earlier, this]
      .flatMap(({ items }) => items.flatMap((item) => (item.kind === 'type' ? item.definitions : [])))
      .flatMap(({ representation }) => (representation.kind === 'record' ? representation.fields : []))
      .findLast((field) => field.name.text === name);
  }

  /** The expressions of this phrase and of the earlier ones whose text matches, the latest first. */
  *expressionsIn(wanted: RegExp): Iterable<Expression> {
    for (const { items } of [...this.earlier, this].reverse()) {
      if (items.length > 0 && wanted.test(textAt(placeOf({ items })))) yield* nodesOf(items).expressions.reverse();
    }
  }

  /** The expressions around the error, and then the one that defined the blamed variable: the mistake may be there. */
  suspects(): Expression[] {
    const { blamed } = this;
    const isVariable = this.clash && blamed?.kind === 'identifier' && blamed.name.kind === 'name';
    const value = isVariable ? this.definitionOf(textAt(blamed.name.location))?.binding.value : undefined;
    return value ? [...this.around, value] : [...this.around];
  }
}
