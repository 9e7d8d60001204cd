import type { TypeDeclaration } from './declarations.ts';

/** One binding of a name. Two idents are the same only if they are the same object. */
export interface Ident {
  readonly kind: 'ident';
  readonly name: string;
  /** Unique within a toplevel, and rising with time. 0 for what is predefined. */
  readonly stamp: number;
  /** A type variable below this level must not come to mention the ident. */
  readonly scope: number;
}

export type Path =
  | Ident
  /** A module with a file of its own: `Stdlib`, `Stdlib.List`, `Util`. */
  | { readonly kind: 'unit'; readonly name: string }
  | { readonly kind: 'dot'; readonly prefix: Path; readonly name: string }
  | { readonly kind: 'apply'; readonly functor: Path; readonly argument: Path }
  /** The type of a constructor's inline record. It never appears in a signature. */
  | { readonly kind: 'inline'; readonly owner: Path; readonly name: string; readonly declaration: TypeDeclaration };

export const STDLIB = 'Stdlib';

export function predefinedIdent(name: string): Ident {
  return { kind: 'ident', name, stamp: 0, scope: 0 };
}

export function isPredefined(path: Path): boolean {
  return path.kind === 'ident' && path.stamp === 0;
}

export function unitPath(name: string): Path {
  return { kind: 'unit', name };
}

export function dot(prefix: Path, name: string): Path {
  return { kind: 'dot', prefix, name };
}

export function samePath(a: Path, b: Path): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case 'ident':
      return false;
    case 'unit':
      return b.kind === 'unit' && a.name === b.name;
    case 'dot':
      return b.kind === 'dot' && a.name === b.name && samePath(a.prefix, b.prefix);
    case 'apply':
      return b.kind === 'apply' && samePath(a.functor, b.functor) && samePath(a.argument, b.argument);
    case 'inline':
      return b.kind === 'inline' && a.name === b.name && samePath(a.owner, b.owner);
  }
}

/** A string that is equal for two paths exactly when they are the same. */
export function pathKey(path: Path): string {
  return pathText(path, (ident) => `${ident.name}/${ident.stamp}`);
}

export function pathText(path: Path, identText = (ident: Ident) => ident.name): string {
  switch (path.kind) {
    case 'ident':
      return identText(path);
    case 'unit':
      return path.name;
    case 'dot':
      return `${pathText(path.prefix, identText)}.${path.name}`;
    case 'apply':
      return `${pathText(path.functor, identText)}(${pathText(path.argument, identText)})`;
    case 'inline':
      return `${pathText(path.owner, identText)}.${path.name}`;
  }
}

export function pathScope(path: Path): number {
  switch (path.kind) {
    case 'ident':
      return path.scope;
    case 'unit':
      return 0;
    case 'dot':
      return pathScope(path.prefix);
    case 'apply':
      return Math.max(pathScope(path.functor), pathScope(path.argument));
    case 'inline':
      return pathScope(path.owner);
  }
}

export function pathMentions(path: Path, test: (ident: Ident) => boolean): boolean {
  switch (path.kind) {
    case 'ident':
      return test(path);
    case 'unit':
      return false;
    case 'dot':
      return pathMentions(path.prefix, test);
    case 'apply':
      return pathMentions(path.functor, test) || pathMentions(path.argument, test);
    case 'inline':
      return pathMentions(path.owner, test);
  }
}

export function hasApplication(path: Path): boolean {
  return path.kind === 'apply' || (path.kind === 'dot' && hasApplication(path.prefix));
}
