/** The annotation that makes a literal build a given type, and the edits that write it. */
import type { Edit } from '../../diagnostics/diagnostic.ts';
import { type Location, textAt } from '../../diagnostics/location.ts';
import type { Env } from '../environment/env.ts';
import { printedPath } from '../printing/names.ts';
import type { ArrayKind } from '../types/array-kinds.ts';
import { argumentsIfNamed, namesOf } from '../types/expand.ts';
import { hasApplication } from '../types/paths.ts';
import { shapeOf, type Type } from '../types/types.ts';
import { arrayKindOfType } from './array-rule.ts';

/** An edit that does nothing but annotate. These are the only ones that `--fix` makes. */
export interface AnnotationEdit extends Edit {
  readonly literal: Location;
}

export function isAnnotationEdit(edit: Edit): edit is AnnotationEdit {
  return 'literal' in edit;
}

/**
 * The least annotation for the head of `type`, which is seen from `env`. It is spelt for `scope`, where the literal
 * stands, and is absent if the type has no name there.
 */
export function annotationFor(env: Env, type: Type, scope: Env): string | undefined {
  const kind = arrayKindOfType(env, type);
  if (kind) {
    const [element] = argumentsIfNamed(env, type, kind.type) ?? [];
    if (!element) return kindName(scope, kind);
    // One annotation serves the literals inside, too.
    return `${arrayKindOfType(env, element) ? annotationFor(env, element, scope) : '_'} ${kindName(scope, kind)}`;
  }
  // Another file has a checker of its own, where these paths mean nothing.
  if (scope.context !== env.context) return undefined;
  for (const shape of namesOf(env, type).map(shapeOf)) {
    if (shape.kind !== 'named' || !scope.typeAt(shape.path) || hasApplication(shape.path)) continue;
    const name = printedPath(scope, 'type', shape.path);
    if (/[/$]/.test(name)) continue;
    const holes = shape.args.map(() => '_').join(', ');
    return holes === '' ? name : `${shape.args.length > 1 ? `(${holes})` : holes} ${name}`;
  }
  return undefined;
}

function kindName(scope: Env, { type, module }: ArrayKind): string {
  if (scope.find('type', type.name)?.path === type) return type.name;
  const isHidden = scope.find('module', module.split('.')[0])?.path.kind === 'ident';
  return `${isHidden ? 'Stdlib.' : ''}${module}.t`;
}

function insertion({ source }: Location, at: number, text: string): Edit {
  return { location: { source, start: at, end: at }, text };
}

export function annotationEdits(literal: Location, annotation: string): AnnotationEdit[] {
  const { source, start, end } = literal;
  let before = start - 1;
  while (/\s/.test(source.text.charAt(before))) before--;
  // The brackets of `M.( ... )` cannot hold an annotation themselves.
  const followsOpen =
    source.text[before] === '.' && !/(^|[^\w'])\d[\d_]*$/.test(source.text.slice(Math.max(0, before - 32), before));
  const depth = followsOpen ? 2 : Number(source.text[start] !== '(');
  const edits =
    depth === 0
      ? [insertion(literal, end - 1, ` : ${annotation}`)]
      : [insertion(literal, start, '('.repeat(depth)), insertion(literal, end, ` : ${annotation}${')'.repeat(depth)}`)];
  return edits.map((edit) => ({ ...edit, literal }));
}

/** The type that `annotationEdits` writes. */
export function annotationIn(edits: readonly Edit[]): string {
  return edits[edits.length - 1].text.replace(/^ : |\)+$/g, '');
}

/** The edits that turn `[a; b]` into `[|a; b|]`, annotated if there is an annotation. */
export function arrayBracketEdits(literal: Location, annotation?: string): Edit[] {
  const text = textAt(literal);
  const open = literal.start + text.indexOf('[') + 1;
  const close = literal.start + text.lastIndexOf(']');
  const bars =
    open === close ? [insertion(literal, open, '||')] : [open, close].map((at) => insertion(literal, at, '|'));
  const edits = [...bars, ...(annotation ? annotationEdits(literal, annotation) : [])];
  return edits.sort((a, b) => a.location.start - b.location.start);
}
