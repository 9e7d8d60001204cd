/** The modules that have files of their own: the library's, and the user's, which are checked when first used. */

import { CompileError, type Diagnostic, fail, InternalFault } from '../diagnostics/diagnostic.ts';
import { type Location, NOWHERE, type Source } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/units.ts';
import type { Evaluator } from '../eval/evaluator.ts';
import type { Pausing } from '../runtime/driver.ts';
import { type Host, HostError } from '../runtime/host.ts';
import type { ModuleValue } from '../runtime/values.ts';
import type { UnitSource } from '../typing/environment/context.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Path } from '../typing/types/paths.ts';
import type { StoredSignature } from '../typing/types/serialization.ts';
import type { UnitFiles } from './compile-unit.ts';
import type { CompiledUnit, Library, UnitCode } from './compiled-unit.ts';
import type { Atom } from './dune/s-expressions.ts';
import { explained } from './explanations.ts';
import { ModuleSearch, type Origin, type Viewpoint } from './module-search.ts';
import { RunningUnits } from './running.ts';
import { readSource } from './source-files.ts';
import { withFiles, withOpens } from './surroundings.ts';

interface OwnUnit {
  readonly unit: CompiledUnit;
  readonly needs: readonly string[];
}

export class Units implements UnitSource {
  readonly search: ModuleSearch;
  /** The units that are initialised before the next phrase, whatever it names. */
  linked: readonly string[] = [];
  /** The user's units that the code being checked has named. They are initialised before it runs. */
  private named = new Set<string>();
  private readonly own = new Map<string, OwnUnit>();
  /** A project's files are taken not to change during a run, so each is checked once. */
  private readonly failures = new Map<string, CompileError>();
  private readonly inProgress: Origin[] = [];
  /** The `-open` flags of dune files that name nothing. */
  private readonly unopened = new Set<Atom>();
  /** The module name that was written last, which is to blame if a signature cannot be had. */
  private lastMention = NOWHERE;
  private readonly running = new RunningUnits(this);

  constructor(
    private readonly library: Library,
    private readonly host: Host,
    /** Checks one of the user's units. An editor has its own way. */
    public compile: (files: UnitFiles) => CompiledUnit,
  ) {
    this.search = new ModuleSearch(library, host);
  }

  get directories(): string[] {
    return this.search.directories;
  }

  /** Lets a toplevel's code see the files that hide standard modules, and those of its project. */
  withFiles(env: Env): Env {
    return withFiles(env, this.search, () => this.search.main);
  }

  /** Opens what the dune file opens. Throws a `CompileError`. */
  withOpens(env: Env, { component }: Viewpoint = this.search.main): Env {
    return withOpens(env, component, (module) => this.unopened.add(module));
  }

  /** Adds to an error what the files around it explain. */
  explained(diagnostic: Diagnostic): Diagnostic {
    return diagnostic.severity === 'error' ? explained(diagnostic, this.search, this.unopened) : diagnostic;
  }

  provides(name: string, usedAt: Location): boolean {
    if (this.library.has(name)) return true;
    const { component } = this.inProgress.at(-1) ?? this.search.main;
    const from: Viewpoint = { component, stem: this.search.stemAt(usedAt.source.name) };
    const origin = this.search.loose(name, from);
    if (origin?.key !== name) return false;
    this.use(origin, usedAt);
    return true;
  }

  signatureOf(name: string): StoredSignature {
    const origin = this.search.origins.get(name);
    if (origin) this.use(origin, this.lastMention);
    return this.unit(name).signature();
  }

  /** A loose file is checked and run even for an alias, as in `provides`. In dune, an alias alone costs nothing. */
  noteMention(location: Location, path?: Path): void {
    this.lastMention = location;
    const origin = path?.kind === 'unit' ? this.search.origins.get(path.name) : undefined;
    if (origin && !origin.component) this.use(origin, location);
  }

  noteGrowth(): void {
    this.host.noteGrowth?.();
  }

  private use(origin: Origin, usedAt: Location): void {
    const { key } = origin;
    const failure = this.failures.get(key);
    if (failure) throw failure;
    if (this.inProgress.includes(origin)) {
      const cycle = [...this.inProgress.slice(this.inProgress.indexOf(origin)), origin];
      fail(usedAt, messages.unitCycle(cycle.map(({ key }) => key.replace(/@.*/, ''))));
    }
    if (!this.own.has(key)) this.load(origin, usedAt);
    // An interface has no effects, and its stand-in runs only if code needs it.
    if (origin.implementation) this.named.add(key);
  }

  private load(origin: Origin, usedAt: Location): void {
    const outer = this.named;
    this.named = new Set();
    this.inProgress.push(origin);
    try {
      const unit = this.compile({
        name: origin.runtimeName,
        interface: this.read(origin.interface, usedAt),
        implementation: origin.aliases ?? this.read(origin.implementation, usedAt),
        surround: (env) => {
          const seeing = withFiles(env, this.search, () => origin);
          return origin.aliases ? seeing : this.withOpens(seeing, origin);
        },
      });
      this.own.set(origin.key, { unit, needs: [...this.named] });
      origin.isSettled = true;
    } catch (error) {
      if (origin.component && error instanceof CompileError) this.failures.set(origin.key, error);
      throw error;
    } finally {
      this.inProgress.pop();
      this.named = outer;
    }
  }

  private read(path: string | undefined, usedAt: Location): Source | undefined {
    try {
      return path === undefined ? undefined : readSource(this.host, path);
    } catch (error) {
      if (error instanceof HostError) fail(usedAt, messages.unreadableUnit(path ?? '', error.message));
      throw error;
    }
  }

  private unit(name: string): CompiledUnit {
    const unit = this.own.get(name)?.unit ?? this.library.get(name);
    if (!unit) throw new InternalFault(`there is no unit ${name}`);
    return unit;
  }

  /** The user's units named since the last call. */
  takeNamed(): string[] {
    this.linked = this.linked.filter((name) => !this.loaded(name));
    const named = [...this.linked, ...this.named];
    this.named.clear();
    return named;
  }

  needsOf(name: string): readonly string[] {
    return this.own.get(name)?.needs ?? [];
  }

  codeOf(name: string): UnitCode {
    return this.unit(name).code();
  }

  loaded(name: string): ModuleValue | undefined {
    return this.running.loaded(name);
  }

  initialise(name: string, evaluator: Evaluator, canPause: boolean): Pausing<ModuleValue> {
    return this.running.initialise(name, evaluator, canPause);
  }
}
