import type { Pattern } from '../../syntax/tree.ts';
import type { TypedPattern } from '../typed-tree.ts';
import type { Ident } from '../types/paths.ts';

export function subpatterns(pattern: TypedPattern): readonly TypedPattern[] {
  switch (pattern.kind) {
    case 'alias':
    case 'lazy':
    case 'exception':
      return [pattern.pattern];
    case 'tuple':
      return pattern.items;
    case 'construct':
      return pattern.args;
    case 'tag':
      return pattern.argument ? [pattern.argument] : [];
    case 'record':
      return pattern.fields.map((each) => each.pattern);
    case 'array':
      return pattern.elements;
    case 'or':
      return [pattern.left, pattern.right];
    default:
      return [];
  }
}

/** The patterns that a nest of `|` joins, in order. */
export function alternativesOf(pattern: TypedPattern): TypedPattern[] {
  const alternatives: TypedPattern[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'or' && (next === pattern || !next.generated)) pending.push(next.right, next.left);
    else alternatives.push(next);
  }
  return alternatives;
}

export function boundIdents(pattern: TypedPattern): Ident[] {
  const inner = pattern.kind === 'or' ? boundIdents(pattern.left) : subpatterns(pattern).flatMap(boundIdents);
  return pattern.kind === 'variable' || pattern.kind === 'alias' ? [...inner, pattern.ident] : inner;
}

/** The part of a `match` pattern that matches values, or with `exception` the part that matches exceptions. */
export function splitPattern(pattern: TypedPattern, wanted: 'value' | 'exception'): TypedPattern | undefined {
  if (pattern.kind === 'exception') return wanted === 'exception' ? pattern.pattern : undefined;
  if (pattern.kind !== 'or') return wanted === 'value' ? pattern : undefined;
  const left = splitPattern(pattern.left, wanted);
  const right = splitPattern(pattern.right, wanted);
  if (left === pattern.left && right === pattern.right) return pattern;
  return left && right ? { ...pattern, left, right } : (left ?? right);
}

export function patternContains(pattern: Pattern, test: (part: Pattern) => boolean): boolean {
  if (test(pattern)) return true;
  const search = (part: Pattern | undefined): boolean => part !== undefined && patternContains(part, test);
  switch (pattern.kind) {
    case 'alias':
    case 'constraint':
    case 'lazy':
    case 'exception':
    case 'effect':
    case 'open':
      return search(pattern.pattern);
    case 'tuple':
      return pattern.components.some(({ item }) => search(item));
    case 'record':
      return pattern.fields.some(({ item }) => search(item));
    case 'construct':
    case 'variant':
      return search(pattern.argument);
    case 'list':
    case 'array':
      return pattern.elements.some(search);
    case 'or':
      return search(pattern.left) || search(pattern.right);
    default:
      return false;
  }
}
