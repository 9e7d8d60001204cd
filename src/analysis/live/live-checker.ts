/** Checks a file piece by piece, past its errors, and can go back to the start of any piece. */

import { CompileError, type Diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Source } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/analysis.ts';
import { HostError } from '../../runtime/host.ts';
import type { SignatureItem, StructureItem } from '../../syntax/tree.ts';
import { endFile } from '../../typing/core/usage.ts';
import type { Settings } from '../../typing/environment/context.ts';
import type { Env } from '../../typing/environment/env.ts';
import { advised } from '../../typing/hints/adviser.ts';
import { type Step, Trials } from '../../typing/hints/trials.ts';
import { requireInclusion } from '../../typing/modules/inclusion.ts';
import { SignatureBuilder } from '../../typing/modules/signature-builder.ts';
import { translateSignature } from '../../typing/modules/signatures.ts';
import { checkStructure } from '../../typing/modules/structures.ts';
import type { Signature } from '../../typing/types/declarations.ts';
import { isFile, readSource } from '../../units/source-files.ts';
import { exportedSignature } from '../check.ts';
import { type AnalysisOptions, FileChecker } from '../file-checker.ts';
import { Informants } from '../reasons.ts';
import { type Fact, factCollector } from './facts.ts';
import { declaredIn, hasError, isInterface, itemsOf, OtherFiles, reporting } from './other-files.ts';
import { type Element, type Piece, piecesOf } from './pieces.ts';
import { standInsFor } from './stand-ins.ts';
import { Doubts, Tolerance, type Watcher } from './tolerance.ts';

/** The state of the checker between two pieces. */
export interface Mark {
  readonly env: Env;
  readonly settings: Settings;
  readonly level: number;
  readonly snapshot: number;
  readonly directories: readonly string[];
  /** Of each of the checker's `logs`. */
  readonly lengths: readonly number[];
}

/** A mismatch is blamed on the whole file, where an editor would not show it beside its cause. */
function atOwnNote(error: Diagnostic): Diagnostic {
  const note = error.notes?.find(({ location }) => location.source.name === error.location.source.name);
  return note ? { ...error, location: note.location, notes: error.notes?.filter((each) => each !== note) } : error;
}

export class LiveChecker extends FileChecker {
  readonly facts: Fact[] = [];
  readonly others: OtherFiles;
  private readonly informants = new Informants();
  private readonly watcher = factCollector(this.source.name, this.facts, this.informants);
  private readonly tolerance: Tolerance;
  /** The items as they can be checked again, for trying out a repair. */
  private readonly history: (Step | undefined)[] = [];
  /** What each item declared, if the file is an interface. */
  private readonly declarations: [SignatureItem, Signature][] = [];
  /** The file's interface, if it has one. */
  private readonly declared?: Signature;
  private readonly heldChecks: (() => void)[] = [];
  /** The lists that only grow as checking goes on. */
  private readonly logs: unknown[][];

  constructor(source: Source, options: AnalysisOptions) {
    super(source, options);
    const { context, units } = this.session;
    const doubts = new Doubts();
    const report = (diagnostic: Diagnostic): void => void this.diagnostics.push(units.explained(diagnostic));
    context.store.keepHistory();
    this.others = new OtherFiles(units, context.settings, doubts);
    this.tolerance = new Tolerance(context, doubts, report, this.watcher);
    const { diagnostics, definitions, declarations, facts, history, tolerance } = this;
    this.logs = [diagnostics, definitions, declarations, facts, history, tolerance.losses, this.heldChecks];
    context.heldChecks = this.heldChecks;
    if (!this.begin()) tolerance.losses.push({ kind: 'open' });
    this.declared = this.readInterface();
  }

  mark(): Mark {
    const { env, context, units } = this.session;
    const { settings, store } = context;
    const lengths = [...this.logs.map(({ length }) => length), this.informants.size];
    return {
      env,
      settings,
      level: store.level,
      snapshot: store.snapshot(),
      directories: [...units.directories],
      lengths,
    };
  }

  /**
   * It cannot go back over a change to the folders, since the modules found in them are kept. Nor can it forget a use,
   * so it never goes back while a warning about unused declarations is on.
   */
  canRewind({ directories }: Mark): boolean {
    const { context, units } = this.session;
    return !context.watchesUsage && directories.join('\0') === units.directories.join('\0');
  }

  rewind({ env, settings, level, snapshot, lengths }: Mark): void {
    const { context } = this.session;
    context.store.undoTo(snapshot);
    context.store.level = level;
    context.settings = settings;
    context.heldChecks = this.heldChecks;
    this.session.env = env;
    for (const [index, log] of this.logs.entries()) log.length = lengths[index];
    this.informants.forgetAfter(lengths[this.logs.length]);
  }

  checkPiece(piece: Piece): void {
    for (const element of itemsOf<Element>(this.session.env, [piece])) {
      if (isInterface(this.source)) this.declare(element as SignatureItem);
      else if (element.kind !== 'directive') this.item(element as StructureItem);
      else if (!this.phrase(element) && element.name.text.endsWith('use')) this.tolerance.losses.push({ kind: 'open' });
    }
  }

  /** What only the whole file can show: what an interface declares twice or asks in vain, and what is never used. */
  finish(source: Source): void {
    const { env, context } = this.session;
    const { declared, declarations } = this;
    const builder = new SignatureBuilder();
    for (const [{ kind, location }, signature] of declarations) {
      reporting(env, () => builder.add(signature, kind === 'include' ? 'included' : 'defined', location));
    }
    if (this.tolerance.losses.length > 0 || (!declared && this.heldChecks.length === 0)) return;
    const own = isInterface(source) ? declarations.flatMap(([, signature]) => signature) : exportedSignature(this);
    try {
      const location = { source, start: 0, end: 0 };
      if (declared)
        requireInclusion(env, { kind: 'signature', items: own }, { kind: 'signature', items: declared }, location);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.diagnostics.push(atOwnNote(error.diagnostic));
    }
    // A definition that was rejected may hold the only use of another.
    if (![this.diagnostics, this.others.diagnostics].some(hasError))
      endFile(context, declared ?? own, !!declared || isInterface(source));
  }

  /** Checks other items in the place of the piece that began at `mark`. Then runs `ask`, and undoes all of it. */
  probe<Answer>(mark: Mark, elements: readonly Element[], watcher: Watcher, ask: () => Answer): Answer {
    const now = this.mark();
    const check = (): unknown =>
      isInterface(this.source)
        ? translateSignature(mark.env, elements as SignatureItem[])
        : checkStructure(mark.env, elements.filter(({ kind }) => kind !== 'directive') as StructureItem[], {}, true);
    try {
      this.session.context.settings = mark.settings;
      this.tolerance.watchedBy(watcher, () => reporting(mark.env, check));
      return ask();
    } finally {
      this.rewind(now);
    }
  }

  /** What the `x.mli` beside `x.ml` declares. */
  private readInterface(): Signature | undefined {
    const { host, source, tolerance } = this;
    const path = `${source.name}i`;
    if (!source.name.endsWith('.ml') || !isFile(host, path)) return undefined;
    const losses = tolerance.losses.length;
    try {
      return declaredIn(this.initial, piecesOf({ goal: 'a_signature' }, readSource(host, path)));
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      const location = { source, start: 0, end: 0 };
      this.diagnostics.push({ ...messages.unreadableFile(path, error.message), severity: 'error', location });
      return undefined;
    } finally {
      tolerance.losses.length = losses;
    }
  }

  /** A signature's scope and settings end with it, so they are taken from inside, for the next item to go on from. */
  private declare(syntax: SignatureItem): void {
    const { session, watcher } = this;
    let { env } = session;
    let { settings } = session.context;
    const item: Watcher['item'] = (before, each, checked) => {
      watcher.item?.(before, each, checked);
      [env, settings] = [checked.env, session.context.settings];
    };
    const translate = (): Signature | undefined => reporting(env, () => translateSignature(env, [syntax]));
    this.declarations.push([syntax, this.tolerance.watchedBy({ ...watcher, item }, translate) ?? []]);
    [session.env, session.context.settings] = [env, settings];
  }

  /** Nothing is lowered, since nothing will run. */
  protected override item(item: StructureItem): boolean {
    const { session, diagnostics, tolerance } = this;
    const step = { env: session.env, items: [item], settings: session.context.settings };
    const reported = diagnostics.length;
    const checked = reporting(step.env, () => checkStructure(step.env, [item], {}, true));
    const isSound = checked && tolerance.wasSound;
    const first = diagnostics.findIndex((each, at) => at >= reported && each.severity === 'error' && !each.warning);
    if (first >= 0) {
      const trials = new Trials(this.history.slice(this.history.lastIndexOf(undefined) + 1) as Step[], step);
      diagnostics[first] = tolerance.strictly(() => advised(diagnostics[first], trials));
    }
    const standIn = item.kind === 'let' && !isSound ? standInsFor(item, (item as Element).damage?.cut)[0] : undefined;
    if (isSound || item.kind !== 'expression')
      this.history.push(isSound ? step : standIn && { ...step, items: [standIn] });
    if (checked) {
      session.env = checked.env;
      this.definitions.push({ signature: checked.signature, item });
    }
    return true;
  }
}
