/** Checks the modules that a file uses. An error in one of them spoils only the definition that has it. */

import { CompileError, type Diagnostic, InternalFault } from '../../diagnostics/diagnostic.ts';
import type { Source } from '../../diagnostics/location.ts';
import type { SignatureItem, StructureItem } from '../../syntax/tree.ts';
import { beginFile, endFile } from '../../typing/core/usage.ts';
import type { Settings } from '../../typing/environment/context.ts';
import type { Env } from '../../typing/environment/env.ts';
import { initialEnv, withStdlib } from '../../typing/initial-env.ts';
import { checkModule } from '../../typing/modules/module-expressions.ts';
import { signatureOf, translateSignature } from '../../typing/modules/signatures.ts';
import type { Signature } from '../../typing/types/declarations.ts';
import { type StoredSignature, storeSignature } from '../../typing/types/serialization.ts';
import type { UnitFiles } from '../../units/compile-unit.ts';
import type { CompiledUnit } from '../../units/compiled-unit.ts';
import type { Units } from '../../units/units.ts';
import { lossesOutside } from './losses.ts';
import { type Piece, piecesOf } from './pieces.ts';
import { type Doubts, Tolerance } from './tolerance.ts';

export function isInterface({ name }: Source): boolean {
  return name.endsWith('.mli');
}

/** A warning that was made fatal does not count, since its definition stands. */
export function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity, warning }) => severity === 'error' && !warning);
}

/** Reports what the parser found in the pieces, and gives their items. */
export function itemsOf<Item>({ context }: Env, pieces: readonly Piece[]): Item[] {
  for (const { warnings, errors } of pieces) {
    for (const { location, name, message } of warnings) context.warn(location, name, message);
    for (const error of errors) context.report(error);
  }
  return pieces.flatMap(({ elements }) => elements as readonly Item[]);
}

/** Gives nothing if the items do not fit together, as when one is declared twice. */
export function declaredIn(env: Env, pieces: readonly Piece[]): Signature | undefined {
  return reporting(env, () => translateSignature(env, itemsOf<SignatureItem>(env, pieces)));
}

function definedIn(env: Env, source: Source): Signature | undefined {
  const location = { source, start: 0, end: 0 };
  const items = itemsOf<StructureItem>(env, piecesOf({ goal: 'a_structure' }, source));
  return reporting(env, () =>
    signatureOf(env, checkModule(env, { kind: 'structure', items, location }).type, location),
  );
}

export function reporting<Result>({ context }: Env, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    context.report(error.diagnostic);
    return undefined;
  }
}

export class OtherFiles {
  readonly diagnostics: Diagnostic[] = [];
  /** By the identity of their stored signatures. */
  private readonly sources = new Map<StoredSignature, Source | undefined>();

  constructor(
    private readonly units: Units,
    private readonly settings: Settings,
    private readonly doubts: Doubts,
  ) {
    units.compile = (files) => this.compile(files);
  }

  /** The file that gives a user's unit its signature. It is checked if need be. */
  sourceOf(unit: string): Source | undefined {
    return this.sources.get(this.units.signatureOf(unit));
  }

  sourceNamed(name: string): Source | undefined {
    return [...this.sources.values()].find((source) => source?.name === name);
  }

  /** Where there is an interface, its users need nothing else. */
  private compile(files: UnitFiles): CompiledUnit {
    const standard = withStdlib(initialEnv(this.units));
    const { context } = standard;
    context.settings = this.settings;
    const report = (diagnostic: Diagnostic): void => void this.diagnostics.push(this.units.explained(diagnostic));
    const tolerance = new Tolerance(context, this.doubts, report);
    const reported = this.diagnostics.length;
    beginFile(context);
    const env = files.surround?.(standard) ?? standard;
    const signature = files.interface
      ? declaredIn(env, piecesOf({ goal: 'a_signature' }, files.interface))
      : files.implementation && definedIn(env, files.implementation);
    if (signature && !hasError(this.diagnostics.slice(reported))) endFile(context, signature, !!files.interface);
    const losses = signature ? tolerance.losses : [{ kind: 'include' } as const];
    this.doubts.losses.push(...lossesOutside(losses, files.name.split(/\.|__/).at(-1)));
    const stored = storeSignature(signature ?? []);
    this.sources.set(stored, files.interface ?? files.implementation);
    return {
      signature: () => stored,
      code: () => {
        throw new InternalFault('an editor runs nothing');
      },
    };
  }
}
