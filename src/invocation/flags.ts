/** The flags of a run, read as `ocaml` reads them: words after one dash, in order, up to the script's name. */

import * as messages from '../diagnostics/messages/units.ts';
import { listed } from '../diagnostics/messages/wording.ts';
import { similarNames } from '../diagnostics/spelling.ts';
import type { ByteString } from '../diagnostics/text.ts';
import type { WarningSettings } from '../diagnostics/warning-settings.ts';
import { DEFAULT_SETTINGS, EXTENSIONS, type Settings } from '../typing/environment/context.ts';
import { BUILT_IN_PACKAGES, isBuiltInArchive, isCompiledFile } from '../units/packages.ts';

/** A fault in the command line. Its message is one line of bytes. */
export class UsageError extends Error {}

const COLOR_CHOICES = ['auto', 'always', 'never'] as const;

/** What every command takes. Strings hold bytes. */
export interface LanguageOptions {
  settings: Settings;
  /** From `-I`. */
  directories: string[];
  /** From `-open`. */
  opens: string[];
  assertions: boolean;
  hotThreshold?: number;
  color: (typeof COLOR_CHOICES)[number];
}

export type Program =
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'stdin' };

export interface RunOptions extends LanguageOptions {
  /** Run in order, in one toplevel. With none, the REPL runs. */
  programs: Program[];
  /** `Sys.argv`. */
  argv: string[];
  /** From `-init`; false after `-noinit`. */
  init?: string | false;
  showsBanner: boolean;
  showsPrompt: boolean;
  showsContinuation: boolean;
  /** Something to print in place of a run. */
  query?: 'help' | 'version' | 'number';
}

export interface Flag<Options> {
  /** As help shows it. It is also accepted with the other number of dashes. */
  readonly name: string;
  /** What its argument is called, if it takes one. */
  readonly parameter?: string;
  /** Absent for a flag that help leaves out. */
  readonly help?: string;
  /** Gives the options that change. */
  readonly apply: (argument: string, options: Options) => Partial<Options>;
}

function choice<Choice extends string>(flag: string, argument: string, choices: readonly Choice[]): Choice {
  const found = choices.find((each) => each === argument);
  if (found === undefined) throw new UsageError(`${flag} takes ${listed(choices, 'or')}, not '${argument}'`);
  return found;
}

function warningFlag(
  name: string,
  help: string,
  change: (warnings: WarningSettings, list: string) => WarningSettings | undefined,
): Flag<LanguageOptions> {
  const apply = (list: string, { settings }: LanguageOptions): Partial<LanguageOptions> => {
    const warnings = change(settings.warnings, list);
    if (!warnings) throw new UsageError(`'${list}' is not a valid list for ${name}`);
    return { settings: { ...settings, warnings } };
  };
  return { name, parameter: 'LIST', help, apply };
}

export const LANGUAGE_FLAGS: readonly Flag<LanguageOptions>[] = [
  {
    name: '-I',
    parameter: 'DIR',
    help: 'Look in DIR too for modules and for #use',
    apply: (folder, { directories }) => ({ directories: [...directories, folder] }),
  },
  {
    name: '-open',
    parameter: 'MODULE',
    help: 'Open MODULE first',
    apply: (module, { opens }) => ({ opens: [...opens, module] }),
  },
  {
    name: '-extension',
    parameter: 'NAME',
    help: `Turn on ${listed(EXTENSIONS, 'or')}`,
    apply: (name, { settings }) => ({
      settings: { ...settings, extensions: [...settings.extensions, choice('-extension', name, EXTENSIONS)] },
    }),
  },
  {
    name: '-principal',
    help: 'Warn where a choice depends on the order of type inference',
    apply: (_, { settings }) => ({ settings: { ...settings, principal: true } }),
  },
  {
    name: '-strict-sequence',
    help: 'Require the left side of ; to have type unit',
    apply: (_, { settings }) => ({ settings: { ...settings, strictSequence: true } }),
  },
  {
    name: '-strict-formats',
    help: 'Reject formats with flags that mean nothing',
    apply: (_, { settings }) => ({ settings: { ...settings, strictFormats: true } }),
  },
  warningFlag('-w', 'Turn warnings on or off, as in +a-4-32..42', (warnings, list) => warnings.withWarnings(list)),
  warningFlag('-warn-error', 'Make warnings errors, as in +8', (warnings, list) => warnings.withErrors(list)),
  warningFlag('-alert', 'Turn alerts on or off, as in -deprecated', (warnings, list) => warnings.withAlerts(list)),
  { name: '-noassert', help: 'Skip assertions, except assert false', apply: () => ({ assertions: false }) },
  { name: '-short-paths', help: 'Accepted, but types are printed as usual', apply: () => ({}) },
  { name: '-unsafe', help: 'Accepted, but bounds are still checked', apply: () => ({}) },
  {
    name: '-color',
    parameter: 'WHEN',
    help: 'Use colour: auto (on a terminal), always or never',
    apply: (when) => ({ color: choice('-color', when, COLOR_CHOICES) }),
  },
  {
    name: '--no-jit',
    help: 'Never specialise hot code into JavaScript',
    apply: () => ({ hotThreshold: Number.POSITIVE_INFINITY }),
  },
  { name: '--always-jit', apply: () => ({ hotThreshold: 0 }) },
];

export const RUN_FLAGS: readonly Flag<RunOptions>[] = [
  {
    name: '-e',
    parameter: 'CODE',
    help: 'Run CODE as a script',
    apply: (text, { programs }) => ({ programs: [...programs, { kind: 'code', text }] }),
  },
  {
    name: '-stdin',
    help: 'Run the script on standard input',
    apply: (_, { programs }) => ({ programs: [...programs, { kind: 'stdin' }] }),
  },
  { name: '-init', parameter: 'FILE', help: 'Start the REPL with FILE, not .ocamlinit', apply: (init) => ({ init }) },
  { name: '-noinit', help: 'Start the REPL with no file', apply: () => ({ init: false }) },
  { name: '-noprompt', help: 'Show no prompt', apply: () => ({ showsPrompt: false, showsContinuation: false }) },
  { name: '-nopromptcont', help: 'Show no prompt within a phrase', apply: () => ({ showsContinuation: false }) },
  { name: '-no-version', help: 'Show no banner', apply: () => ({ showsBanner: false }) },
  { name: '--version', help: "Print camlet's version", apply: () => ({ query: 'version' }) },
  { name: '-vnum', help: 'Print the version number alone', apply: () => ({ query: 'number' }) },
  { name: '--help', apply: () => ({ query: 'help' }) },
  { name: '-h', apply: () => ({ query: 'help' }) },
];

const withoutDashes = (word: string): string => word.replace(/^--?/, '');

function defaultLanguage(): LanguageOptions {
  return { settings: DEFAULT_SETTINGS, directories: [], opens: [], assertions: true, color: 'auto' };
}

/** Applies the flag that starts at `args[at]`, and says how many words it took: none if it is not among `flags`. */
function readFlag<Options extends object>(
  flags: readonly Flag<Options>[],
  args: readonly string[],
  at: number,
  options: Options,
): number {
  if (!args[at].startsWith('-')) return 0;
  const [word, attached] = args[at].split(/=(.*)/s) as [string, string?];
  const flag = flags.find(({ name }) => withoutDashes(name) === withoutDashes(word));
  if (!flag) return 0;
  if (!flag.parameter && attached !== undefined) throw new UsageError(`${word} takes no argument`);
  const argument = flag.parameter ? (attached ?? args.at(at + 1)) : '';
  if (argument === undefined) throw new UsageError(`${word} needs an argument, ${flag.parameter}`);
  Object.assign(options, flag.apply(argument, options));
  return flag.parameter && attached === undefined ? 2 : 1;
}

/** `str.cma` and its like count as a flag of one word that changes nothing. */
function readArchive(word: string): number {
  if (word.startsWith('-') || !isCompiledFile(word)) return 0;
  if (isBuiltInArchive(word)) return 1;
  throw new UsageError(messages.compiledFile(word, BUILT_IN_PACKAGES).text.replace(/^camlet |\.$/g, ''));
}

function unknownFlag(word: string): UsageError {
  const names = [...LANGUAGE_FLAGS, ...RUN_FLAGS].map(({ name }) => name);
  const [similar] = similarNames(word, names);
  return new UsageError(`unknown flag '${word}'${similar ? ` (did you mean ${similar}?)` : ''}`);
}

/** Throws a `UsageError`. */
export function parseRunFlags(args: readonly ByteString[]): RunOptions {
  const options: RunOptions = {
    ...defaultLanguage(),
    programs: [],
    argv: ['camlet', ...args],
    showsBanner: true,
    showsPrompt: true,
    showsContinuation: true,
  };
  // After -e, other words are the program's.
  const isOwn = (word: string): boolean =>
    word.startsWith('-') ? word !== '--' : isCompiledFile(word) && options.programs.length === 0;
  let at = 0;
  while (at < args.length && isOwn(args[at])) {
    const count =
      readFlag(LANGUAGE_FLAGS, args, at, options) || readFlag(RUN_FLAGS, args, at, options) || readArchive(args[at]);
    if (count === 0) throw unknownFlag(args[at]);
    if (options.programs.at(-1)?.kind === 'stdin') return { ...options, argv: args.slice(at) };
    at += count;
  }
  const rest = args.slice(args.at(at) === '--' ? at + 1 : at);
  if (options.programs.length > 0) return { ...options, argv: ['-e', ...rest] };
  return rest.length === 0 ? options : { ...options, programs: [{ kind: 'file', path: rest[0] }], argv: rest };
}

export interface LanguageArguments {
  readonly language: LanguageOptions;
  /** The words that gave `language`. */
  readonly languageArgs: readonly string[];
  readonly otherArgs: readonly string[];
}

/** Takes the language flags out of another command's arguments, wherever they stand. Throws a `UsageError`. */
export function takeLanguageFlags(args: readonly string[]): LanguageArguments {
  const language = defaultLanguage();
  const languageArgs: string[] = [];
  const otherArgs: string[] = [];
  let at = 0;
  while (at < args.length && args[at] !== '--') {
    const count = readFlag(LANGUAGE_FLAGS, args, at, language) || Number(isBuiltInArchive(args[at]));
    (count > 0 ? languageArgs : otherArgs).push(...args.slice(at, at + (count || 1)));
    at += count || 1;
  }
  return { language, languageArgs, otherArgs: [...otherArgs, ...args.slice(at)] };
}
