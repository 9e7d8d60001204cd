/** Checks a file item by item, as a script would be checked, and runs none of it. */

import { type Diagnostic, fail, type Message } from '../diagnostics/diagnostic.ts';
import type { Location, Source } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/analysis.ts';
import { isStackOverflow } from '../runtime/exceptions.ts';
import { type Host, HostError } from '../runtime/host.ts';
import { parseScript, parseSignature, parseStructure } from '../syntax/parse.ts';
import type { Phrase, StructureItem } from '../syntax/tree.ts';
import { DIRECTIVES } from '../toplevel/directives/directives.ts';
import { FINDLIB_SCRIPT, loadingFault } from '../toplevel/directives/loading.ts';
import { nestedTooDeeply } from '../toplevel/faults.ts';
import { Session } from '../toplevel/session.ts';
import type { Settings } from '../typing/environment/context.ts';
import type { Env } from '../typing/environment/env.ts';
import { translateSignature } from '../typing/modules/signatures.ts';
import type { Signature } from '../typing/types/declarations.ts';
import type { Library } from '../units/compiled-unit.ts';
import { readSource } from '../units/source-files.ts';

export interface AnalysisOptions {
  readonly library: Library;
  /** Only its files are used, and only read: for `#use`, other modules, dune files and the source's `.mli`. */
  readonly host?: Host;
  readonly settings?: Settings;
  /** Where modules and `#use`d files are looked for, after the source's own folder. */
  readonly directories?: readonly string[];
  /** The modules that are opened first. */
  readonly opens?: readonly string[];
}

interface Definitions {
  readonly signature: Signature;
  readonly item?: StructureItem;
}

type Directive = Extract<Phrase, { kind: 'directive' }>;

function isInterface({ name }: Source): boolean {
  return name.endsWith('.mli');
}

export class FileChecker {
  readonly diagnostics: Diagnostic[] = [];
  /** What each accepted item defined, in order. */
  readonly definitions: Definitions[] = [];
  readonly session: Session;
  readonly host: Host;
  /** What is in scope before the file's first item. */
  initial: Env;
  /** What is being checked. */
  private place: Location;
  private readonly filesInUse: string[] = [];

  constructor(
    readonly source: Source,
    private readonly options: AnalysisOptions,
  ) {
    const { library, settings, directories = [] } = options;
    this.host = { files: options.host?.files };
    this.session = new Session({ host: this.host, library, settings, report: (each) => this.diagnostics.push(each) });
    const { search } = this.session.units;
    search.directories.push(search.paths.folderOf(source.name), ...directories);
    search.includes = directories;
    search.enter(source.name);
    this.initial = this.session.env;
    this.place = { source, start: 0, end: 0 };
  }

  /** Stops at the first error, and tells whether there was none. */
  run(): boolean {
    try {
      return this.file();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      this.diagnostics.push(nestedTooDeeply(this.place));
      return false;
    }
  }

  /** Opens what the file's dune project opens, and then what the options do. Tells whether to go on. */
  protected begin(): boolean {
    const { session } = this;
    const env = session.attempt(() => session.units.withOpens(session.env));
    if (!env) return false;
    session.env = env;
    const opens = (this.options.opens ?? []).map((name) => ({ name: '(command line)', text: `open ${name}` }));
    if (!opens.every((each) => this.script(each))) return false;
    this.initial = session.env;
    return true;
  }

  private file(): boolean {
    const { session, source } = this;
    if (!this.begin()) return false;
    if (!isInterface(source)) return this.script(source);
    const signature = session.attempt(() =>
      translateSignature(session.env, parseSignature(source, session.context.warn)),
    );
    if (signature) this.definitions.push({ signature });
    return signature !== undefined;
  }

  /** Tells whether to go on. */
  protected item(item: StructureItem): boolean {
    this.place = item.location;
    const signature = this.session.accept(item);
    if (signature) this.definitions.push({ signature, item });
    return signature !== undefined;
  }

  private script(source: Source): boolean {
    const phrases = this.session.attempt(() => parseScript(source, this.session.context.warn));
    return phrases?.every((phrase) => this.phrase(phrase)) ?? false;
  }

  /** Tells whether to go on. */
  protected phrase(phrase: Phrase): boolean {
    return phrase.kind === 'items' ? phrase.items.every((item) => this.item(item)) : this.directive(phrase);
  }

  /** The directives that bear on checking take effect. The others only matter to a run. */
  private directive({ name, argument, location }: Directive): boolean {
    const { context } = this.session;
    const takes = DIRECTIVES.get(name.text)?.takes;
    if (takes === undefined) return this.refuse(location, messages.unknownDirective(name.text));
    if (takes !== (argument?.kind ?? 'none')) return this.refuse(location, messages.badArgument(name.text));
    if (argument?.kind === 'string') return this.textDirective(name.text, argument.value, location);
    if (argument?.kind === 'expression')
      return this.item({ kind: 'expression', expression: argument.expression, location });
    if (name.text === 'principal' && argument?.kind === 'boolean') {
      context.settings = { ...context.settings, principal: argument.value };
    }
    return true;
  }

  private textDirective(name: string, text: string, location: Location): boolean {
    const { context, units } = this.session;
    const { search } = units;
    const fault = loadingFault(name, text);
    if (fault) return this.refuse(location, fault);
    switch (name) {
      case 'use':
      case 'mod_use': {
        if (text === FINDLIB_SCRIPT && search.findFile(text) === undefined) return true;
        const source = this.session.attempt(() => this.read(text, location));
        if (!source) return false;
        this.filesInUse.push(source.name);
        const accepted = search.within(source.name, () =>
          name === 'use' ? this.script(source) : this.asModule(source),
        );
        this.filesInUse.pop();
        return accepted;
      }
      case 'warnings':
      case 'warn_error': {
        const warnings = context.settings.warnings[name === 'warnings' ? 'withWarnings' : 'withErrors'](text);
        if (!warnings) return this.refuse(location, messages.badArgument(name));
        context.settings = { ...context.settings, warnings };
        return true;
      }
      case 'directory':
        search.addDirectory(text);
        return true;
      case 'remove_directory':
        search.removeDirectory(text);
        return true;
      default:
        return true;
    }
  }

  private refuse(location: Location, message: Message): false {
    this.diagnostics.push({ ...message, severity: 'error', location });
    return false;
  }

  private read(name: string, location: Location): Source {
    const path = this.session.units.search.findFile(name);
    if (path === undefined) fail(location, messages.fileNotFound(name));
    if (path === this.source.name || this.filesInUse.includes(path)) fail(location, messages.usesItself(path));
    try {
      return readSource(this.host, path);
    } catch (error) {
      if (error instanceof HostError) fail(location, messages.unreadableFile(path, error.message));
      throw error;
    }
  }

  private asModule(source: Source): boolean {
    const items = this.session.attempt(() => parseStructure(source, this.session.context.warn));
    if (!items) return false;
    const location = { source, start: 0, end: source.text.length };
    const name = { text: this.session.units.search.paths.moduleName(source.name), location };
    const binding = { name, body: { kind: 'structure', items, location }, location } as const;
    return this.item({ kind: 'module', binding, location });
  }
}
