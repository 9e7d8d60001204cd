import type { Path } from './paths.ts';
import type { Type } from './types.ts';

export type ClashReason =
  | { readonly kind: 'differ' }
  | { readonly kind: 'occurs'; readonly variable: Type; readonly within: Type }
  | { readonly kind: 'escape'; readonly path: Path }
  /** A type that is only right under a GADT equation would be seen outside its branch. */
  | { readonly kind: 'ambiguous'; readonly type: Type }
  /** With `sameHashAs`, the one tag is refused because it would be stored as that other is. */
  | { readonly kind: 'tags'; readonly tags: readonly string[]; readonly within: Type; readonly sameHashAs?: string }
  | { readonly kind: 'tagArgument'; readonly tag: string }
  | { readonly kind: 'noCommonTag' };

/** Two types do not unify. It is no `Error`, since the checker often tries and recovers. */
export class Clash {
  /** The pairs of types being unified when it failed, the outermost first. */
  readonly trace: (readonly [Type, Type])[] = [];

  constructor(readonly reason: ClashReason = { kind: 'differ' }) {}
}

/** The clash that `work` throws, if any. */
export function clashOf(work: () => void): Clash | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Clash) return error;
    throw error;
  }
}
