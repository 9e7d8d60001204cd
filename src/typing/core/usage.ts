/** Which declarations are used, and the warnings about those that are not. Each waits until its phrase is checked. */

import type { Message } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/usage.ts';
import type { WarningName } from '../../diagnostics/warnings.ts';
import type { ExtensionDefinition, Name, TypeDefinition } from '../../syntax/tree.ts';
import type { TypingContext } from '../environment/context.ts';
import type { Env } from '../environment/env.ts';
import type {
  ExtensionDeclaration,
  FieldDeclaration,
  Item,
  ModuleType,
  Signature,
  TypeDeclaration,
  Usage,
  Use,
} from '../types/declarations.ts';
import { EXN } from '../types/predefined.ts';
import { withAttributes } from './attributes.ts';

export function newUsage(...implies: Usage[]): Usage {
  return { uses: new Set(), implies };
}

export function markUsed(usage: Usage | undefined, use: Use = 'named'): void {
  if (!usage) return;
  usage.uses.add(use);
  for (const implied of usage.implies.splice(0)) markUsed(implied);
}

/** Warns later, if `complaint` then finds fault with the uses. A name that starts with `_` is exempt. */
export function watch(
  { context }: Env,
  warning: WarningName,
  { text, location }: Name,
  complaint: (uses: ReadonlySet<Use>) => Message | false | undefined,
  usage = newUsage(),
): Usage {
  if (!context.isOn(warning) || /^[_#]/.test(text)) return usage;
  context.watchesUsage = true;
  context.delayUntilExported(() => {
    const message = complaint(usage.uses);
    if (message) context.warn(location, warning, message);
  });
  return usage;
}

const UNUSED = {
  value: 'unused-value-declaration',
  type: 'unused-type-declaration',
  module: 'unused-module',
  'functor parameter': 'unused-functor-parameter',
} as const;

export function watchName(env: Env, what: keyof typeof UNUSED, name: Name, usage?: Usage): Usage {
  return watch(env, UNUSED[what], name, (uses) => uses.size === 0 && messages.unused(what, name.text), usage);
}

/** Within `type ... and ...`, a mention counts only once the definition that makes it is itself used. */
export class GroupUsages {
  /** What the stand-ins carry. */
  readonly probes: readonly Usage[];
  private readonly usages: readonly Usage[];

  constructor(count: number) {
    this.usages = Array.from({ length: count }, () => newUsage());
    this.probes = this.usages.map(() => newUsage());
  }

  /** The usage of the definition that has just been translated. */
  close(index: number): Usage {
    this.probes.forEach(({ uses }, at) => {
      if (uses.delete('named')) this.usages[index].implies.push(this.usages[at]);
    });
    return this.usages[index];
  }
}

function constructorComplaint(what: string, name: string, uses: ReadonlySet<Use>, isSealed: boolean) {
  if (uses.size === 0) return messages.unused(what, name);
  return !isSealed && !uses.has('build') && messages.neverBuilt(what, name, uses.has('read'));
}

function fieldComplaint({ name, mutable }: FieldDeclaration, uses: ReadonlySet<Use>, isPrivate: boolean) {
  if (!uses.has('read')) return uses.size === 0 ? messages.unused('field', name) : messages.neverRead(name);
  return mutable && !isPrivate && !uses.has('write') && messages.neverWritten(name);
}

/** The declaration, with a usage for it and for each of its constructors or fields. */
export function watchType(
  env: Env,
  syntax: TypeDefinition,
  declaration: TypeDeclaration,
  usage: Usage,
): TypeDeclaration {
  const { context } = env;
  const { representation, isPrivate, location } = declaration;
  watchName(env, 'type', { text: syntax.name.text, location }, usage);
  const written = syntax.representation;
  const members = written.kind === 'variant' ? written.constructors : written.kind === 'record' ? written.fields : [];
  const isExempt = context.inSignature || syntax.name.text.startsWith('_');
  const member = (at: number, warning: WarningName, complaint: Parameters<typeof watch>[3]): Usage => {
    const { name, location, attributes } = members[at];
    const own = newUsage(usage);
    if (!isExempt)
      withAttributes(context, attributes, () => watch(env, warning, { ...name, location }, complaint, own));
    return own;
  };
  if (representation.kind === 'variant') {
    const constructors = representation.constructors.map((each, at) => ({
      ...each,
      usage: member(at, 'unused-constructor', (uses) =>
        constructorComplaint('constructor', each.name, uses, isPrivate),
      ),
    }));
    return { ...declaration, usage, representation: { ...representation, constructors } };
  }
  if (representation.kind !== 'record') return { ...declaration, usage };
  const fields = representation.fields.map((each, at) => ({
    ...each,
    usage: member(at, 'unused-field', (uses) => fieldComplaint(each, uses, isPrivate)),
  }));
  return { ...declaration, usage, representation: { ...representation, fields } };
}

export function watchExtension(
  env: Env,
  syntax: ExtensionDefinition,
  { typePath, isPrivate }: ExtensionDeclaration,
): Usage {
  const { name, location, attributes } = syntax;
  const what = typePath === EXN ? 'exception' : 'constructor';
  const isSealed = isPrivate || syntax.kind === 'rebind';
  return withAttributes(env.context, attributes, () =>
    watch(env, 'unused-extension', { ...name, location }, (uses) =>
      constructorComplaint(what, name.text, uses, isSealed),
    ),
  );
}

/** For a type whose constructors or fields a signature or a re-export repeats. */
export function markMembers({ representation }: TypeDeclaration, asPrivate: boolean): void {
  if (representation.kind === 'variant') {
    for (const { usage } of representation.constructors) markUsed(usage, asPrivate ? 'private' : 'build');
  }
  for (const { usage } of representation.kind === 'record' ? representation.fields : []) {
    markUsed(usage, 'read');
    if (!asPrivate) markUsed(usage, 'write');
  }
}

/** `actual` has met `wanted`, an item of a signature. */
export function markProvided(actual: Item, wanted: Item): void {
  const isPrivate = wanted.kind === 'extension' && wanted.declaration.isPrivate;
  markUsed(actual.declaration.usage, isPrivate ? 'private' : 'build');
  if (actual.kind === 'type' && wanted.kind === 'type' && wanted.declaration.representation.kind !== 'abstract')
    markMembers(actual.declaration, wanted.declaration.isPrivate);
}

/** Whoever reads a signature may use what it offers. With `isDeclared`, what its functors ask for counts as well. */
export function markExported(context: TypingContext, signature: Signature, isDeclared = false): void {
  const visit = (type: ModuleType | undefined, offers: boolean, both: boolean): void => {
    if (type?.kind === 'functor') {
      visit(type.parameter?.type, !offers, both);
      visit(type.result, offers, both);
    }
    for (const item of type?.kind === 'signature' ? type.items : []) {
      if (offers || both) markProvided(item, item);
      if (item.kind === 'module') visit(item.declaration.type, offers, both);
      else if (item.kind === 'moduleType') visit(item.declaration.type, offers, both || offers);
    }
  };
  if (context.watchesUsage) visit({ kind: 'signature', items: signature }, true, isDeclared);
}

/** From now on the items belong to one file, as for OCaml's compilers, and not to phrases that each stand alone. */
export function beginFile(context: TypingContext): void {
  context.heldChecks = [];
}

/** Warns of what the file leaves unused. */
export function endFile(context: TypingContext, exported: Signature, isDeclared: boolean): void {
  markExported(context, exported, isDeclared);
  const checks = context.heldChecks ?? [];
  context.heldChecks = undefined;
  for (const check of checks) check();
}
