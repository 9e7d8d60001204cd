import type { Diagnostic, Message } from '../../diagnostics/diagnostic.ts';
import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import { WarningSettings } from '../../diagnostics/warning-settings.ts';
import type { WarningName } from '../../diagnostics/warnings.ts';
import type { ModuleDeclaration, ModuleType } from '../types/declarations.ts';
import { type Path, unitPath } from '../types/paths.ts';
import { loadSignature, type StoredSignature } from '../types/serialization.ts';
import { TypeStore } from '../types/store.ts';
import type { Type } from '../types/types.ts';
import { WeakNames } from '../types/weak-names.ts';
import type { ModuleEntry } from './entries.ts';
import type { Env } from './env.ts';

export const EXTENSIONS = ['list-literals', 'list-arguments', 'comprehensions'] as const;

export type Extension = (typeof EXTENSIONS)[number];

/** What flags, directives and attributes can change. */
export interface Settings {
  readonly warnings: WarningSettings;
  readonly extensions: readonly Extension[];
  readonly principal: boolean;
  /** A statement must have the type unit. */
  readonly strictSequence?: boolean;
  /** Unless this is false, a format may not have a flag, width or precision that its conversion ignores. */
  readonly strictFormats?: boolean;
  /** Arrows match whatever their non-optional labels. The `*Labels` modules meet their interfaces this way. */
  readonly ignoreLabels?: boolean;
}

export const DEFAULT_SETTINGS: Settings = { warnings: WarningSettings.DEFAULT, extensions: [], principal: false };

/** Where the checker gets the modules that have files of their own. */
export interface UnitSource {
  /** Whether an otherwise unbound module name is a unit. It may check the unit's file in order to answer. */
  provides(name: string, usedAt: Location): boolean;
  /** It may check the unit's file, and then throws a `CompileError` if that has one. */
  signatureOf(name: string): StoredSignature;
  /** Is told where each module's name is written, before its signature is asked for. */
  noteMention?(location: Location, path: Path): void;
  /** See `TypeStore`. */
  noteGrowth?(): void;
}

/** The checker's state for one toplevel. */
export class TypingContext {
  readonly store = new TypeStore(() => this.units.noteGrowth?.());
  settings = DEFAULT_SETTINGS;
  /** Receives each warning that is turned on. */
  report: (diagnostic: Diagnostic) => void = () => {};

  /** The named type variables of annotations, and the level at which they are made. */
  typeVariables = { names: new Map<string, Type>(), level: 1 };
  readonly weakNames = new WeakNames();
  /** The functions whose non-recursive definitions are being checked, for the hint that `rec` is missing. */
  readonly beingDefined = new Map<string, Location>();
  /** The attributes whose misuse has been looked for. Some are visited more than once. */
  readonly seenAttributes = new WeakSet<object>();
  /** The functions marked `[@tail_mod_cons]`, with how many parameters each has. */
  readonly buildingForwards = new Map<Path, number>();
  /** Set once some warning depends on which declarations are used. */
  watchesUsage = false;
  inSignature = false;
  /** Set while a whole file is checked. It gathers the checks for unused declarations, which later items may use. */
  heldChecks?: (() => void)[];
  /** The calls marked `[@tailcall]`, by their arguments, with whether each has been found in tail position. */
  readonly claimedCalls = new Map<object, boolean>();
  /** How many expressions the one being checked is inside. */
  nesting = 0;
  private delayedChecks: (() => void)[] = [];
  private readonly unitEntries = new Map<string, ModuleEntry>();

  constructor(
    readonly units: UnitSource,
    /** Two package types are equal if their signatures include each other, which only the rules for modules can tell. */
    readonly isIncluded: (env: Env, actual: ModuleType, expected: ModuleType) => boolean,
  ) {}

  /** The unit's signature is not loaded until its declaration is read. */
  unitEntry(name: string): ModuleEntry {
    let entry = this.unitEntries.get(name);
    if (!entry) {
      const { units, store } = this;
      let declaration: ModuleDeclaration | undefined;
      entry = {
        path: unitPath(name),
        get declaration(): ModuleDeclaration {
          declaration ??= {
            type: { kind: 'signature', items: loadSignature(store, units.signatureOf(name)) },
            location: NOWHERE,
          };
          return declaration;
        },
      };
      this.unitEntries.set(name, entry);
    }
    return entry;
  }

  isOn(warning: WarningName): boolean {
    return this.settings.warnings.severityOf(warning) !== 'off';
  }

  readonly warn = (location: Location, warning: WarningName, message: Message): void => {
    const severity = this.settings.warnings.severityOf(warning);
    if (severity !== 'off') this.report({ ...message, severity, location, warning });
  };

  /** Runs `work`, and then puts the settings back as they were. */
  withSettings<Result>(settings: Settings, work: () => Result): Result {
    const outer = this.settings;
    this.settings = settings;
    try {
      return work();
    } finally {
      this.settings = outer;
    }
  }

  /** Runs `work` with no named type variable in scope. New ones are generalised by a `let` at the current level. */
  withFreshTypeVariables<Result>(work: () => Result): Result {
    const outer = this.typeVariables;
    this.typeVariables = { names: new Map(), level: this.store.level + 1 };
    try {
      return work();
    } finally {
      this.typeVariables = outer;
    }
  }

  /** Puts off a check until the phrase's types are final. It runs under the settings of this moment. */
  delay(check: () => void): void {
    const { settings } = this;
    this.delayedChecks.push(() => this.withSettings(settings, check));
  }

  delayUntilExported(check: () => void): void {
    const { settings } = this;
    (this.heldChecks ?? this.delayedChecks).push(() => this.withSettings(settings, check));
  }

  /** Runs `work`, and then the checks that it put off. */
  withDelayedChecks<Result>(work: () => Result): Result {
    const outer = this.delayedChecks;
    this.delayedChecks = [];
    try {
      const result = work();
      for (const check of this.delayedChecks) check();
      return result;
    } finally {
      this.delayedChecks = outer;
    }
  }
}
