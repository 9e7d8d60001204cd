/** Which warnings and alerts are on, and which are fatal, as set by `-w`, `-warn-error`, `-alert` and attributes. */
import { WARNING_NUMBERS, type WarningName } from './warnings.ts';

export type WarningSeverity = 'off' | 'warning' | 'error';

/** OCaml's warnings that camlet never gives. A setting may still name them. */
const SILENT_WARNINGS = `
  method-override instance-variable-override implicit-public-methods undeclared-virtual-method bad-module-name
  eol-in-string module-linked-twice unused-ancestor bad-env-variable no-cmi-file unexpected-docstring
  inlining-impossible no-cmx-file flambda-assignment-to-non-mutable-value erroneous-printed-signature
  unsafe-array-syntax-without-parsing match-on-mutable-state-prevent-uncurry missing-mli
  unnecessarily-partial-tuple-pattern duplicate-definitions`
  .trim()
  .split(/\s+/);

const NUMBERS_BY_NAME: ReadonlyMap<string, readonly number[]> = new Map([
  ...SILENT_WARNINGS.map((name): [string, number[]] => [name, []]),
  ...Object.entries(WARNING_NUMBERS).map(([name, number]): [string, number[]] => [name, [number]]),
]);

const ALL_NUMBERS: readonly number[] = Object.values(WARNING_NUMBERS);

/** Turned on only by name or by number, so that `+a` means what it does in OCaml. */
const OPT_IN: readonly number[] = [WARNING_NUMBERS['literal-defaulted']];

function range(first: number, last: number): number[] {
  return ALL_NUMBERS.filter((number) => first <= number && number <= last);
}

const NUMBERS_BY_LETTER: ReadonlyMap<string, readonly number[]> = new Map(
  Object.entries({
    a: ALL_NUMBERS,
    c: [1, 2],
    d: [3],
    e: [4],
    f: [5],
    k: range(32, 39),
    l: [6],
    m: [7],
    p: [8],
    r: [9],
    s: [10],
    u: [11, 12],
    v: [13],
    x: [...range(14, 24), 30],
    y: [26],
    z: [27],
  }),
);

/** The longest name comes first, since one name can begin another. */
const NAME_PATTERN = [...NUMBERS_BY_NAME.keys()].sort((a, b) => b.length - a.length).join('|');
const WARNING_CLAUSE = new RegExp(`([-+@])(\\d+)(?:\\.\\.(\\d+))?|([-+@]?)(?:(${NAME_PATTERN})|([a-zA-Z]))`, 'gy');
const ALERT_CLAUSE = /(\+\+|--|[-+@])([\w']+)/gy;

interface WarningClause {
  readonly sign: string;
  readonly numbers: readonly number[];
  /** A letter or a range, as opposed to one warning. */
  readonly isGroup: boolean;
}

/** The matches that cover the whole of `spec`, if they do. */
function clausesOf(spec: string, pattern: RegExp): RegExpMatchArray[] | undefined {
  const matches = [...spec.matchAll(pattern)];
  return matches.map((match) => match[0]).join('') === spec ? matches : undefined;
}

function warningClause(match: RegExpMatchArray): WarningClause | undefined {
  const [, numberSign, first, last, sign, name, letter] = match;
  if (name) return { sign: sign || '+', numbers: NUMBERS_BY_NAME.get(name) ?? [], isGroup: false };
  if (letter) {
    const lower = letter.toLowerCase();
    return { sign: sign || (letter === lower ? '-' : '+'), numbers: NUMBERS_BY_LETTER.get(lower) ?? [], isGroup: true };
  }
  if (Number(last ?? first) < Number(first)) return undefined;
  return { sign: numberSign, numbers: range(Number(first), Number(last ?? first)), isGroup: last !== undefined };
}

/** A flag for each alert category. `all` stands for those without an entry. */
type AlertFlags = ReadonlyMap<string, boolean>;

function alertFlag(flags: AlertFlags, category: string): boolean {
  return flags.get(category) ?? flags.get('all') ?? false;
}

function withAlertFlag(flags: AlertFlags, category: string, flag: boolean): AlertFlags {
  return new Map(category === 'all' ? [] : flags).set(category, flag);
}

interface Flags {
  readonly numbers: ReadonlySet<number>;
  readonly alerts: AlertFlags;
}

function withNumbers(flags: Flags, changed: readonly number[], flag: boolean): Flags {
  const numbers = new Set(flags.numbers);
  for (const number of changed) {
    if (flag) numbers.add(number);
    else numbers.delete(number);
  }
  // Warning 3 is another name for the alert `deprecated`.
  const isAlert = changed.includes(WARNING_NUMBERS.deprecated);
  return { numbers, alerts: isAlert ? withAlertFlag(flags.alerts, 'deprecated', flag) : flags.alerts };
}

const OFF_BY_DEFAULT: readonly number[] = [4, 7, 9, 27, 29, 30, ...range(32, 42), 44, 45, 48, 50, 60, 74].concat(
  range(66, 70),
  OPT_IN,
);

export class WarningSettings {
  static readonly DEFAULT = new WarningSettings(
    {
      numbers: new Set(ALL_NUMBERS.filter((number) => !OFF_BY_DEFAULT.includes(number))),
      alerts: new Map(Object.entries({ all: true, unstable: false, unsynchronized_access: false })),
    },
    { numbers: new Set(), alerts: new Map() },
  );

  private constructor(
    private readonly enabled: Flags,
    private readonly fatal: Flags,
  ) {}

  severityOf(name: WarningName): WarningSeverity {
    if (name === 'deprecated') return this.alertSeverityOf(name);
    if (!this.enabled.numbers.has(WARNING_NUMBERS[name])) return 'off';
    return this.fatal.numbers.has(WARNING_NUMBERS[name]) ? 'error' : 'warning';
  }

  alertSeverityOf(category: string): WarningSeverity {
    if (!alertFlag(this.enabled.alerts, category)) return 'off';
    return alertFlag(this.fatal.alerts, category) ? 'error' : 'warning';
  }

  /** Applies a `-w` setting such as `+a-4-32..42@8`. Undefined if it is malformed. */
  withWarnings(spec: string): WarningSettings | undefined {
    return this.withClauses(spec, 'enabled');
  }

  /** Applies a `-warn-error` setting. Undefined if it is malformed. */
  withErrors(spec: string): WarningSettings | undefined {
    return this.withClauses(spec, 'fatal');
  }

  /** Applies an `-alert` setting such as `-all++deprecated`. Undefined if it is malformed. */
  withAlerts(spec: string): WarningSettings | undefined {
    const clauses = clausesOf(spec, ALERT_CLAUSE);
    if (!clauses) return undefined;
    let enabled = this.enabled.alerts;
    let fatal = this.fatal.alerts;
    for (const [, sign, category] of clauses) {
      const flag = !sign.startsWith('-');
      if (sign.length === 1) enabled = withAlertFlag(enabled, category, flag);
      if (sign.length === 2 || sign === '@') fatal = withAlertFlag(fatal, category, flag);
    }
    return new WarningSettings({ ...this.enabled, alerts: enabled }, { ...this.fatal, alerts: fatal });
  }

  private withClauses(spec: string, target: 'enabled' | 'fatal'): WarningSettings | undefined {
    const matches = clausesOf(spec, WARNING_CLAUSE);
    if (!matches) return undefined;
    let { enabled, fatal } = this;
    for (const match of matches) {
      const clause = warningClause(match);
      if (!clause) return undefined;
      const { sign, numbers, isGroup } = clause;
      const flag = sign !== '-';
      const switched = flag && isGroup ? numbers.filter((number) => !OPT_IN.includes(number)) : numbers;
      if (target === 'enabled' || sign === '@') enabled = withNumbers(enabled, switched, flag);
      if (target === 'fatal' || sign === '@') fatal = withNumbers(fatal, numbers, flag);
    }
    return new WarningSettings(enabled, fatal);
  }
}
