/** A whole `camlet ARGS` run, a script or the REPL, against any host. Output is routed as `ocaml` routes it. */

import type { Source } from '../diagnostics/location.ts';
import { type ByteString, bytesOfString } from '../runtime/bytes.ts';
import { type OutChannel, standardChannels } from '../runtime/channels.ts';
import { Halt, isStackOverflow } from '../runtime/exceptions.ts';
import { type Host, HostError, type Stream } from '../runtime/host.ts';
import { setInteractive } from '../runtime/primitives/system.ts';
import { PhraseSplitter } from '../syntax/phrase-splitter.ts';
import { backtraceText } from '../toplevel/backtraces.ts';
import type { Outcome, Result } from '../toplevel/results.ts';
import { Toplevel } from '../toplevel/toplevel.ts';
import type { Library } from '../units/compiled-unit.ts';
import { linkAhead } from '../units/linking.ts';
import { Paths } from '../units/paths.ts';
import { isFile, readSource, readSourceFrom, unreadableText } from '../units/source-files.ts';
import type { LanguageOptions, Program, RunOptions } from './flags.ts';
import { VERSION, VERSION_LINE } from './version.ts';

/** Gives the REPL its next piece of text, as the `PhraseSplitter` cuts them, or nothing at the end of the input. */
export type PhraseReader = () => string | undefined;

export interface InvocationOptions {
  /** Its `argv` is replaced. */
  readonly host: Host;
  readonly library: Library;
  /** Needed for `Host.takeInterrupt` to stop a running phrase. */
  readonly countsSteps?: boolean;
  /** For a host with a large stack. See `MachineOptions`. */
  readonly room?: number;
  /** Is called before anything runs. */
  readonly prepare?: (toplevel: Toplevel) => void;
  /** In place of running the script, when it is the first thing to run. */
  readonly runScript?: (toplevel: Toplevel, source: Source) => Outcome;
  /** In place of plain prompts, and lines from the host's standard input. */
  readonly createReader?: (toplevel: Toplevel) => PhraseReader;
  /** Is called just before the toplevel says something. */
  readonly beforeResult?: (toplevel: Toplevel, result: Result) => void;
}

const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;

/** Writes bytes. A stream that fails is left alone, since there is nowhere to say so. */
export function writeText(stream: Stream | undefined, text: ByteString): void {
  try {
    stream?.write?.(bytesOfString(text));
  } catch {}
}

/** Whether what goes to this stream should have colour. */
export function usesColor(when: LanguageOptions['color'], host: Host, stream: Stream | undefined): boolean {
  if (when !== 'auto') return when === 'always';
  const isRefused = host.environmentVariable?.('NO_COLOR') || host.environmentVariable?.('TERM') === 'dumb';
  return !isRefused && (stream?.isTerminal?.() ?? false);
}

/** Says what is wrong with the command line, and gives the exit status. */
export function refuseUsage(host: Host, problem: ByteString): number {
  writeText(host.stderr, `camlet: ${problem}. Try 'camlet --help'.\n`);
  return 2;
}

/** For a word that was given beside `--help` or `--version`, so that printing those does not pass for work done. */
export function refuseUnused(host: Host, word: ByteString): number {
  writeText(host.stderr, `camlet: nothing was done with '${word}', since help or the version was asked for.\n`);
  return 2;
}

/** Gives the exit status. */
export function runWithFlags(flags: RunOptions, options: InvocationOptions): number {
  if (flags.query === 'help') return refuseUsage(options.host, 'there is no help here');
  if (flags.query === undefined) return new Invocation(flags, options).run();
  writeText(options.host.stdout, `${flags.query === 'version' ? VERSION_LINE : VERSION}\n`);
  return flags.programs.length > 0 ? refuseUnused(options.host, flags.argv[0]) : 0;
}

class Invocation {
  private readonly host: Host;
  private readonly toplevel: Toplevel;
  /** Where results go: standard output in the REPL, and standard error for a script or once the program has ended. */
  private channel: OutChannel;
  /** Set when a result cannot be written, as after `| head`. It ends the REPL. */
  private isUnheard = false;
  private owesBlankLine = false;
  /** Why the last write to standard output failed, if it did. */
  private lostOutput: string | undefined;

  constructor(
    private readonly flags: RunOptions,
    private readonly options: InvocationOptions,
  ) {
    const [program] = flags.programs as (Program | undefined)[];
    const host = { ...options.host, stdout: this.watching(options.host.stdout), argv: flags.argv };
    this.host = host;
    const color = usesColor(flags.color, host, program ? host.stderr : host.stdout);
    const showsBacktraces = program !== undefined || (host.stdout?.isTerminal?.() ?? false);
    this.toplevel = new Toplevel({
      ...flags,
      host,
      library: options.library,
      countsSteps: options.countsSteps,
      room: options.room,
      directories: [program?.kind === 'file' ? new Paths(host).folderOf(program.path) : '.', ...flags.directories],
      color,
      onResult: (result) => {
        if (result.text !== '') options.beforeResult?.(this.toplevel, result);
        this.say(
          this.isRepl ? this.spaced(result) : result.text,
          result.kind === 'information' ? stdout : this.channel,
        );
        if (result.kind === 'exception' && showsBacktraces) this.say(backtraceText(result.backtrace, { color }));
      },
    });
    options.prepare?.(this.toplevel);
    const { stdout, stderr } = standardChannels(this.toplevel.session.machine);
    this.channel = program ? stderr : stdout;
    const { search } = this.toplevel.session.units;
    search.includes = flags.directories;
    if (program?.kind === 'file') search.enter(program.path);
  }

  run(): number {
    const status = this.openModules() ?? (this.isRepl ? this.runRepl() : this.runPrograms());
    this.channel = standardChannels(this.toplevel.session.machine).stderr;
    const ending = this.toplevel.shutDown();
    const exitStatus = ending.status === 'done' ? status : ending.exitStatus;
    if (exitStatus !== 0 || this.lostOutput === undefined) return exitStatus;
    this.say(`Fatal error: exception Sys_error("${this.lostOutput}")\n`);
    return 2;
  }

  private get isRepl(): boolean {
    return this.flags.programs.length === 0;
  }

  /** As in OCaml, the blank line that ends a warning comes just before the next message, after the phrase's output. */
  private spaced(result: Result): string {
    const text = this.owesBlankLine ? `\n${result.text}` : result.text;
    this.owesBlankLine = result.kind === 'diagnostic' && text.endsWith('\n\n');
    return this.owesBlankLine ? text.slice(0, -1) : text;
  }

  /** The flush at exit ignores failures, yet a full disk must not pass for success. */
  private watching(stream: Stream | undefined): Stream | undefined {
    if (!stream?.write) return stream;
    const write = (bytes: Uint8Array): void => {
      this.lostOutput = undefined;
      try {
        stream.write?.(bytes);
      } catch (error) {
        if (error instanceof HostError) this.lostOutput = error.message;
        throw error;
      }
    };
    return new Proxy(stream, {
      get(target, name: keyof Stream) {
        const member: unknown = name === 'write' ? write : target[name];
        return typeof member === 'function' ? member.bind(target) : member;
      },
    });
  }

  /** Shares the program's own channel, so that both appear in the order written. */
  private say(text: string, channel = this.channel): void {
    try {
      channel.write(text);
      channel.flush();
    } catch (error) {
      if (isStackOverflow(error)) throw error;
      this.isUnheard = true;
    }
  }

  // Each step below gives an exit status if the run ends there.

  private openModules(): number | undefined {
    const { session } = this.toplevel;
    const env = session.attempt(() => session.units.withOpens(session.env));
    if (!env) return 2;
    session.env = env;
    for (const module of this.flags.opens) {
      const outcome = this.toplevel.runScript({ name: '(command line)', text: `open ${module}` });
      if (outcome.status !== 'done') return outcome.exitStatus;
    }
    return undefined;
  }

  private runPrograms(): number {
    for (const program of this.flags.programs) {
      const outcome = this.runProgram(program);
      if (outcome?.status !== 'done') return outcome?.exitStatus ?? 2;
    }
    return 0;
  }

  /** Gives nothing if the program cannot be read. */
  private runProgram(program: Program): Outcome | undefined {
    if (program.kind === 'code') return this.toplevel.runScript({ name: '(command-line input)', text: program.text });
    const name = program.kind === 'file' ? program.path : '(stdin)';
    let source: Source;
    try {
      source = program.kind === 'file' ? readSource(this.host, name) : readSourceFrom(this.host.stdin, name);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.say(`${unreadableText(name, error)}\n`);
      return undefined;
    }
    const { units, context } = this.toplevel.session;
    linkAhead(source, units, context.settings);
    const isSearched = program.kind === 'file' && !units.search.paths.isExplicit(name);
    const script = { ...source, runtimeName: isSearched ? `./${name}` : name };
    const isFirst = program === this.flags.programs[0] && this.flags.opens.length === 0;
    return (isFirst && this.options.runScript?.(this.toplevel, script)) || this.toplevel.runScript(script);
  }

  private initFile(): string | false | undefined {
    const home = this.host.environmentVariable?.('HOME');
    const configuration = this.host.environmentVariable?.('XDG_CONFIG_HOME') || (home && `${home}/.config`);
    const candidates = ['.ocamlinit', configuration && `${configuration}/ocaml/init.ml`, home && `${home}/.ocamlinit`];
    return this.flags.init ?? candidates.find((path) => path && isFile(this.host, path));
  }

  private runRepl(): number {
    const { toplevel } = this;
    setInteractive(toplevel.session.machine, true);
    if (this.flags.showsBanner) this.say(`${VERSION_LINE}\nEnter "#help;;" for help.\n\n`);
    const path = this.initFile();
    let outcome = path ? this.runProgram({ kind: 'file', path }) : undefined;
    const read = this.options.createReader?.(toplevel) ?? this.plainReader();
    while (outcome?.status !== 'exit') {
      const text = this.isUnheard ? undefined : read();
      if (text === undefined) return 0;
      outcome = toplevel.evaluate(text);
    }
    return outcome.exitStatus;
  }

  /** Reads through the program's own channel, so that `read_line ()` takes the line after its phrase. */
  private plainReader(): PhraseReader {
    const splitter = new PhraseSplitter();
    let hasEnded = false;
    return () => {
      while (!hasEnded) {
        const line = this.promptForLine(splitter);
        if (line === undefined) {
          hasEnded = true;
          this.say('\n');
          return splitter.finish();
        }
        const [piece] = splitter.feed(splitter.inProgress ? line : line.replace(BYTE_ORDER_MARK, ''));
        if (piece !== undefined) return piece;
      }
      return undefined;
    };
  }

  /** Gives nothing at the end of the input, or if it cannot be read. An interrupt drops the phrase in progress. */
  private promptForLine(splitter: PhraseSplitter): string | undefined {
    const { showsPrompt, showsContinuation } = this.flags;
    if (splitter.inProgress) this.say(showsContinuation ? '  ' : '');
    else this.say(showsPrompt ? '# ' : '');
    try {
      return standardChannels(this.toplevel.session.machine).stdin.readLine();
    } catch (thrown) {
      if (!(thrown instanceof Halt)) return undefined;
      splitter.reset();
      this.say('Interrupted.\n');
      return '';
    }
  }
}
