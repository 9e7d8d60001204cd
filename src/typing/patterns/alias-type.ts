import { unifyOrBlame } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { TypedPattern } from '../typed-tree.ts';
import { instance, instantiator } from '../types/copy.ts';
import { freeVariables } from '../types/traversal.ts';
import { type RowField, type Type, tuple } from '../types/types.ts';
import { tryUnify } from '../types/unify.ts';

/** The type of `x` in `p as x`: the most general one for the values that `p` matches. In `None as x`, any option. */
export function aliasType(env: Env, pattern: TypedPattern): Type {
  const { store } = env;
  const own = (): Type => instance(store, pattern.type);
  const fit = (part: TypedPattern, type: Type): boolean => tryUnify(env, aliasType(env, part), type);
  if (pattern.annotations) {
    const { schemes, bareType } = pattern.annotations;
    return (
      schemes.reduce<Type | undefined>((inner, scheme) => {
        const type = instance(store, scheme);
        if (freeVariables([type]).length === 0) return type;
        const bare = inner ?? aliasType(env, { ...pattern, type: bareType, annotations: undefined });
        return tryUnify(env, bare, type) ? type : own();
      }, undefined) ?? own()
    );
  }
  switch (pattern.kind) {
    case 'alias':
      return aliasType(env, pattern.pattern);
    case 'tuple':
      return store.make(
        tuple(
          pattern.items.map((item) => aliasType(env, item)),
          pattern.labels,
        ),
      );
    case 'construct': {
      const { variant, args } = pattern;
      if (variant.isPrivate || variant.existentials.length > 0) return own();
      const copy = instantiator(store);
      return args.every((argument, index) => fit(argument, copy(variant.args[index]))) ? copy(variant.result) : own();
    }
    case 'tag': {
      const field: RowField = { kind: 'present', argument: pattern.argument && aliasType(env, pattern.argument) };
      const row = { fields: new Map([[pattern.tag, field]]), more: store.variable(), closed: false };
      return store.make({ kind: 'variant', row });
    }
    case 'record': {
      const { siblings, isPrivate } = pattern.fields[0].field;
      if (isPrivate) return own();
      const type = store.variable();
      const parts = new Map(pattern.fields.map((each) => [each.field.index, each.pattern]));
      const fits = siblings.every(({ index, record, declaration }) => {
        const [fresh, kept] = [instantiator(store), instantiator(store)];
        const part = parts.get(index);
        if (!tryUnify(env, fresh(record), type)) return false;
        if (part && !declaration.mutable && declaration.quantified.length === 0)
          return fit(part, fresh(declaration.type));
        return tryUnify(env, fresh(declaration.type), kept(declaration.type)) && tryUnify(env, kept(record), own());
      });
      return fits ? type : own();
    }
    case 'or': {
      const type = aliasType(env, pattern.left);
      unifyOrBlame(env, aliasType(env, pattern.right), type, {
        location: pattern.right.location,
        subject: { kind: 'pattern' },
      });
      return type;
    }
    default:
      return own();
  }
}
