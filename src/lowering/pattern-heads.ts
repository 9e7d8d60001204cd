/** For each kind of pattern: what tells its head from the others, what its parts are, and how to test for it. */
import type { SwitchCase, Term } from '../eval/core-tree.ts';
import { intOfBigInt } from '../runtime/integers.ts';
import type { PrimitiveName } from '../runtime/primitives/index.ts';
import { constructorKey } from '../typing/patterns/matrix.ts';
import { subpatterns } from '../typing/patterns/subpatterns.ts';
import type { TypedPattern } from '../typing/typed-tree.ts';
import { tagHash } from '../typing/types/rows.ts';
import { arrayGet, readField, storageOf } from './data.ts';
import type { Scope } from './scope.ts';
import { constant, field, force, ifBlock, ifThenElse, primitive, unbox } from './terms.ts';

export type HeadKey = SwitchCase['keys'][number];

/** A constructor with arguments has the key `-1 - tag`, to tell it from the constant with the same number. */
export function keysOf(pattern: TypedPattern): HeadKey[] {
  switch (pattern.kind) {
    case 'constant': {
      const { kind, value } = pattern.constant;
      return [kind === 'int' ? intOfBigInt(value) : kind === 'int32' ? Number(value) : value];
    }
    case 'range':
      return Array.from({ length: pattern.high - pattern.low + 1 }, (_, offset) => pattern.low + offset);
    case 'construct': {
      const { tag } = pattern.variant;
      return [
        tag.kind === 'extension' ? constructorKey(pattern.variant) : tag.kind === 'block' ? -1 - tag.index : tag.index,
      ];
    }
    case 'tag':
      return [tagHash(pattern.tag)];
    case 'array':
      return [pattern.elements.length];
    default:
      return [0];
  }
}

export function partsOf(pattern: TypedPattern): readonly (TypedPattern | undefined)[] {
  if (pattern.kind !== 'record') return subpatterns(pattern);
  const parts = new Array<TypedPattern | undefined>(pattern.fields[0].field.siblings.length).fill(undefined);
  for (const { field, pattern: part } of pattern.fields) parts[field.index] = part;
  return parts;
}

/** The parts of a value that has the pattern's head. */
export function subjectsOf(scope: Scope, pattern: TypedPattern, subject: Term): Term[] {
  const parts = partsOf(pattern);
  switch (pattern.kind) {
    case 'record':
      return pattern.fields[0].field.siblings.map((each) => readField(each, subject));
    case 'array': {
      const storage = storageOf(pattern.env, pattern.type);
      return parts.map((_, index) => arrayGet(storage, subject, constant(index)));
    }
    case 'lazy':
      return [force(subject, scope.place(pattern.location))];
    case 'construct':
      // An inline record is the constructor's own block.
      if (pattern.variant.declaration.fields || pattern.variant.isUnboxed) return [subject];
      return parts.map((_, index) => field(index + Number(pattern.variant.tag.kind === 'extension'), subject));
    default:
      return parts.map((_, index) => field(index + Number(pattern.kind === 'tag'), subject));
  }
}

function switchOn(
  subject: Term,
  cases: readonly SwitchCase[],
  given: Term | undefined,
  equality: PrimitiveName = 'scalar_equal',
): Term {
  const tested = given ? cases : cases.slice(0, -1);
  const fallback = given ?? cases[cases.length - 1].body;
  if (tested.length === 0) return fallback;
  const [{ keys, body }] = tested;
  if (tested.length === 1 && keys.length === 1)
    return ifThenElse(primitive(equality, subject, constant(keys[0])), body, fallback);
  return { kind: 'switch', subject, cases: tested, fallback };
}

/** Chooses the case for the subject's head. Without a fallback, one of them must apply. */
export function testHead(
  scope: Scope,
  head: TypedPattern,
  subject: Term,
  cases: readonly SwitchCase[],
  fallback: Term | undefined,
): Term {
  if (head.kind === 'tag') return switchOn(primitive('variant_hash', subject), cases, fallback);
  if (head.kind === 'array') return switchOn(primitive('length', subject), cases, fallback);
  if (head.kind === 'constant' && head.constant.kind === 'float') return switchOn(unbox(subject), cases, fallback);
  const kind = head.kind === 'constant' && head.constant.kind;
  if (kind === 'int32' || kind === 'int64' || kind === 'nativeint') {
    return switchOn(primitive(`${kind}_scalar`, subject), cases, fallback);
  }
  if (head.kind !== 'construct') return switchOn(subject, cases, fallback);
  const { tag, args, siblings, isUnboxed } = head.variant;
  if (isUnboxed) return cases[0].body;
  if (tag.kind === 'extension') {
    const test = primitive(args.length > 0 ? 'has_slot' : '%eq', subject, scope.value(head.env, tag.path));
    return fallback ? ifThenElse(test, cases[0].body, fallback) : cases[0].body;
  }

  const constantCount = siblings.filter((each) => each.tag.kind === 'constant').length;
  const constants = cases.filter(({ keys }) => (keys[0] as number) >= 0);
  const blocks = cases
    .filter(({ keys }) => (keys[0] as number) < 0)
    .map(({ keys, body }) => ({ keys: [-1 - (keys[0] as number)], body }));
  const needsConstants = fallback !== undefined && constants.flatMap(({ keys }) => keys).length < constantCount;
  const needsBlocks = fallback !== undefined && blocks.length < siblings.length - constantCount;
  if (constantCount === siblings.length) return switchOn(subject, constants, fallback);
  if (blocks.length === 0 && constantCount === 1 && fallback) return ifBlock(subject, fallback, constants[0].body);
  // A block is equal to no number, so the fallback of a switch on the constants catches every block.
  if (blocks.length === 0) return switchOn(subject, constants, fallback, '%eq');
  const choose = (otherwise: Term | undefined): Term => {
    const onBlock = switchOn(primitive('block_tag', subject), blocks, needsBlocks ? otherwise : undefined);
    if (constants.length === 0 && !needsConstants) return onBlock;
    const onConstant = switchOn(subject, constants, needsConstants ? otherwise : undefined);
    return constantCount === 1
      ? ifBlock(subject, onBlock, onConstant)
      : ifThenElse(primitive('is_constant', subject), onConstant, onBlock);
  };
  if (!fallback || !needsBlocks || !needsConstants || fallback.kind === 'exit') return choose(fallback);
  const label = scope.freshSlot();
  return { kind: 'catch', label, body: choose({ kind: 'exit', label }), handler: fallback };
}
