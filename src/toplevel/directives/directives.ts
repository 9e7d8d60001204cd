/** The directives, as one table that also gives `#help` and completion. */

import type { Source } from '../../diagnostics/location.ts';
import { suggesting } from '../../diagnostics/messages/wording.ts';
import { similarNames } from '../../diagnostics/spelling.ts';
import type { WarningSettings } from '../../diagnostics/warning-settings.ts';
import type { Pausing } from '../../runtime/driver.ts';
import { Halt } from '../../runtime/exceptions.ts';
import { HostError } from '../../runtime/host.ts';
import { granted } from '../../runtime/host-calls.ts';
import { parseStructure } from '../../syntax/parse.ts';
import type { DirectiveArgument, LongName, Phrase } from '../../syntax/tree.ts';
import { isModuleName } from '../../units/paths.ts';
import { readSource, unreadableText } from '../../units/source-files.ts';
import type { Status } from '../results.ts';
import type { Toplevel } from '../toplevel.ts';
import { describeStorage } from '../values/storage-description.ts';
import { FINDLIB_SCRIPT, loadingFault } from './loading.ts';
import { type Shown, show } from './show.ts';

type ArgumentKind = DirectiveArgument['kind'] | 'none';

type ArgumentOf<Kind extends ArgumentKind> = Extract<DirectiveArgument, { kind: Kind }>;

/** A directive that runs OCaml code may pause. */
type Running = Status | Pausing<Status>;

interface Directive {
  readonly takes: ArgumentKind;
  readonly help: string;
  readonly run: (toplevel: Toplevel, argument: DirectiveArgument | undefined) => Running;
}

const ARGUMENTS: Readonly<Record<ArgumentKind, { readonly sample: string; readonly noun: string }>> = {
  none: { sample: '', noun: 'no argument' },
  string: { sample: ' "..."', noun: 'a string' },
  integer: { sample: ' N', noun: 'an integer' },
  boolean: { sample: ' true|false', noun: 'true or false' },
  name: { sample: ' NAME', noun: 'a name' },
  expression: { sample: ' EXPR', noun: 'an expression' },
};

const DEEPEST_USE = 100;
const HELP_COLUMN = 26;

function directive<Kind extends ArgumentKind>(
  takes: Kind,
  help: string,
  run: (toplevel: Toplevel, argument: ArgumentOf<Kind>) => Running,
): Directive {
  return { takes, help, run: (toplevel, argument) => run(toplevel, argument as ArgumentOf<Kind>) };
}

function inform(toplevel: Toplevel, lines: readonly string[]): Status {
  toplevel.emit({ kind: 'information', text: lines.map((line) => `${line}\n`).join('') });
  return 'done';
}

function refuse(toplevel: Toplevel, problem: string): Status {
  toplevel.emit({ kind: 'failure', text: `${problem}\n` });
  return 'failed';
}

/** Finds a file and reads it, for `work`. */
function* withFile(toplevel: Toplevel, name: string, work: (source: Source) => Pausing<Status>): Pausing<Status> {
  const { filesInUse, session } = toplevel;
  const { host } = session.machine;
  const { search } = session.units;
  const path = search.findFile(name);
  if (path === undefined && name === FINDLIB_SCRIPT) return 'done';
  if (filesInUse.length >= DEEPEST_USE) return refuse(toplevel, `Cannot read ${name}: it uses itself without end.`);
  filesInUse.push(name);
  let leave: (() => void) | undefined;
  try {
    const source = readSource(host, path ?? name);
    leave = search.visit(source.name);
    return yield* work(source);
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return refuse(toplevel, unreadableText(name, error));
  } finally {
    leave?.();
    filesInUse.pop();
  }
}

function* useAsModule(toplevel: Toplevel, source: Source): Pausing<Status> {
  const text = toplevel.session.units.search.paths.moduleName(source.name);
  if (!isModuleName(text)) return refuse(toplevel, `Cannot use ${source.name}: ${text} is not a module name.`);
  const items = toplevel.parse(source, parseStructure);
  if (!items) return 'rejected';
  const location = { source, start: 0, end: 0 };
  const binding = { name: { text, location }, body: { kind: 'structure', items, location }, location } as const;
  return yield* toplevel.runItems([{ kind: 'module', binding, location }], location);
}

function loading(name: string, help: string): Directive {
  return directive('string', help, (toplevel, { value }) => {
    const fault = loadingFault(name, value);
    return fault ? refuse(toplevel, [fault.text, ...(fault.hints ?? [])].join('\nHint: ')) : 'done';
  });
}

function changeDirectory(toplevel: Toplevel, folder: string): Status {
  try {
    granted(toplevel.session.machine.host.files, 'changeDirectory').changeDirectory(folder);
    toplevel.session.units.search.forget();
    return 'done';
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return refuse(toplevel, `Error: I/O error: ${folder}: ${error.message}`);
  }
}

function showing(shown: Shown, help: string): Directive {
  return directive('name', help, (toplevel, { name }) => {
    const lines = toplevel.session.attempt(() =>
      show(toplevel.session.env, shown, name, toplevel.printOptions().margin),
    );
    return lines ? inform(toplevel, lines.length > 0 ? lines : ['Unknown element.']) : 'failed';
  });
}

function limiting(limit: keyof Toplevel['printLimits'], help: string): Directive {
  return directive('integer', help, ({ printLimits }, { value }) => {
    printLimits[limit] = value;
    return 'done';
  });
}

function printing(help: string, change: (toplevel: Toplevel, name: LongName) => string | undefined): Directive {
  return directive('name', help, (toplevel, { name }) => {
    const problem = change(toplevel, name);
    return problem === undefined ? 'done' : refuse(toplevel, problem);
  });
}

function warning(help: string, change: (warnings: WarningSettings, list: string) => WarningSettings | undefined) {
  return directive('string', help, (toplevel, { value }) => {
    const { context } = toplevel.session;
    const warnings = change(context.settings.warnings, value);
    if (!warnings) return refuse(toplevel, 'Ill-formed list of warnings.');
    context.settings = { ...context.settings, warnings };
    return 'done';
  });
}

function helpLines(): string[] {
  return [...DIRECTIVES].map(
    ([name, { takes, help }]) => `#${name}${ARGUMENTS[takes].sample}`.padEnd(HELP_COLUMN) + help,
  );
}

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries({
    help: directive('none', 'List the directives', (toplevel) => inform(toplevel, helpLines())),
    quit: directive('none', 'Leave camlet', () => {
      throw new Halt('exit');
    }),
    use: directive('string', 'Run the phrases of a file', (toplevel, { value }) =>
      withFile(toplevel, value, (source) => toplevel.use(source)),
    ),
    mod_use: directive('string', 'Run a file as a module named after it', (toplevel, { value }) =>
      withFile(toplevel, value, (source) => useAsModule(toplevel, source)),
    ),
    directory: directive('string', 'Look in a folder first for modules and files', ({ session }, { value }) => {
      session.units.search.addDirectory(value);
      return 'done';
    }),
    remove_directory: directive('string', 'Stop looking in a folder', ({ session }, { value }) => {
      session.units.search.removeDirectory(value);
      return 'done';
    }),
    show_dirs: directive('none', 'List the folders that are looked in', (toplevel) =>
      inform(toplevel, toplevel.session.units.directories),
    ),
    cd: directive('string', 'Change the current folder', (toplevel, { value }) => changeDirectory(toplevel, value)),
    require: loading('require', 'Accepted for str, unix and threads, which are built in'),
    load: loading('load', 'The same, for str.cma, unix.cma and threads.cma'),
    load_rec: loading('load_rec', 'The same as #load'),
    thread: directive('none', 'Accepted: threads are built in', () => 'done'),
    show: showing('anything', 'Show everything that has this name'),
    show_val: showing('value', 'Show the type of a value'),
    show_type: showing('type', 'Show the definition of a type'),
    show_constructor: showing('constructor', 'Show the type that has this constructor'),
    show_exception: showing('exception', 'Show the definition of an exception'),
    show_module: showing('module', 'Show the signature of a module'),
    show_module_type: showing('moduleType', 'Show the definition of a module type'),
    repr: directive('expression', 'Show how a value is stored', (toplevel, { expression }) => {
      const { location } = expression;
      return toplevel.runItems([{ kind: 'expression', expression, location }], location, (_, value) =>
        toplevel.emit({ kind: 'information', text: describeStorage(value) }),
      );
    }),
    print_depth: limiting('depth', 'Show values to this depth'),
    print_length: limiting('length', 'Show this many parts of a value'),
    install_printer: printing('Show the values of a type with a function', ({ printers }, name) =>
      printers.install(name),
    ),
    remove_printer: printing('Stop using a printer', ({ printers }, name) => printers.remove(name)),
    trace: directive('name', 'Show each call of a function, and its result', (toplevel, { name }) =>
      inform(toplevel, [toplevel.tracer.trace(name)]),
    ),
    untrace: directive('name', 'Stop tracing a function', (toplevel, { name }) =>
      inform(toplevel, [toplevel.tracer.untrace(name)]),
    ),
    untrace_all: directive('none', 'Stop tracing every function', (toplevel) =>
      inform(toplevel, toplevel.tracer.untraceAll()),
    ),
    principal: directive('boolean', 'Turn -principal on or off', ({ session: { context } }, { value }) => {
      context.settings = { ...context.settings, principal: value };
      return 'done';
    }),
    warnings: warning('Turn warnings on or off, as -w does', (warnings, list) => warnings.withWarnings(list)),
    warn_error: warning('Make warnings errors, as -warn-error does', (warnings, list) => warnings.withErrors(list)),
  }),
);

/** OCaml's directives that camlet lacks. */
const UNSUPPORTED = 'use_output ppx debug labels rectypes show_class show_class_type'.split(' ');

function unknownText(name: string): string {
  if (UNSUPPORTED.includes(name)) return `The directive #${name} is not supported by camlet.`;
  const hints = suggesting(similarNames(name, DIRECTIVES.keys())).map((hint) => `\nHint: ${hint}`);
  return `Unknown directive "${name}".${hints.join('')}`;
}

export function* runDirective(
  toplevel: Toplevel,
  { name, argument }: Extract<Phrase, { kind: 'directive' }>,
): Pausing<Status> {
  const found = DIRECTIVES.get(name.text);
  if (!found) return refuse(toplevel, unknownText(name.text));
  const given = argument?.kind ?? 'none';
  if (given === found.takes) {
    const running = found.run(toplevel, argument);
    return typeof running === 'string' ? running : yield* running;
  }
  return refuse(
    toplevel,
    `Directive "${name.text}" expects ${ARGUMENTS[found.takes].noun}, got ${ARGUMENTS[given].noun}.`,
  );
}
