/** Which file a module's name stands for. That depends on the file in which the name is written. */
import type { Source } from '../diagnostics/location.ts';
import type { Host } from '../runtime/host.ts';
import { STDLIB } from '../typing/types/paths.ts';
import type { Library } from './compiled-unit.ts';
import { type Component, type ModuleFiles, Project } from './dune/project.ts';
import { SourceTree } from './dune/source-tree.ts';
import { ESTABLISHED_MODULES } from './established-modules.ts';
import { capitalised, Paths } from './paths.ts';
import { isFile } from './source-files.ts';

/** A user's unit that has been found. Its files are read when its signature is first needed. */
export interface Origin {
  /** `Util`, or `Shop.Util` in a wrapped library. If that is taken, `@` and a number follow, which are never shown. */
  readonly key: string;
  /** What its exceptions and `__MODULE__` are named after. */
  readonly runtimeName: string;
  /** As the user is shown them. */
  readonly implementation?: string;
  readonly interface?: string;
  /** In place of files, for the module that wraps a library. */
  readonly aliases?: Source;
  /** The file's canonical path without its extension. */
  readonly stem?: string;
  readonly component?: Component;
  /** It has been checked, so its name keeps its meaning whatever becomes of the folders. */
  isSettled?: boolean;
}

/** The file in which a name is written. */
export type Viewpoint = Pick<Origin, 'stem' | 'component'>;

/** A loose file goes by its module's name. */
type Identity = string | ModuleFiles | Component;

const stemOf = (path: string): string => path.replace(/\.mli?$/, '');

const isUsable = ({ implementation, generator }: ModuleFiles): boolean =>
  implementation !== undefined || generator === undefined;

export function wrapperName({ stanza }: Pick<Component, 'stanza'>): string | undefined {
  return stanza.isWrapped ? capitalised(stanza.names[0]) : undefined;
}

export class ModuleSearch {
  /** Where `util.ml` is looked for, in order. */
  readonly directories: string[] = [];
  /** The `-I` folders among those. Their modules hide the standard ones. */
  includes: readonly string[] = [];
  /** The script or the checked file, if there is one. */
  main: Viewpoint = {};
  project: Project | undefined;
  readonly paths: Paths;
  /** By their keys. */
  readonly origins = new Map<string, Origin>();
  private readonly byIdentity = new Map<Identity, Origin>();
  /** The files with the names of standard modules. Such names are written often, and seldom have a file. */
  private readonly rivals = new Map<string, string | undefined>();

  constructor(
    private readonly library: Library,
    readonly host: Host,
  ) {
    this.paths = new Paths(host);
  }

  /** Makes this the main file, and finds its project. */
  enter(path: string): void {
    const { paths } = this;
    const here = paths.canonical('.');
    const shown = (each: string): string => (paths.isAbsolute(path) ? each : paths.relative(here, each));
    const canonical = paths.canonical(path);
    this.project = new Project(new SourceTree(this.host, paths, shown));
    this.main = {
      stem: stemOf(canonical),
      component: /\.mli?$/.test(path) ? this.project.ownerOf(canonical) : undefined,
    };
  }

  /** Runs `work` as if the main file were the one at `path`, which `#use` brings into it. */
  within<Result>(path: string, work: () => Result): Result {
    const leave = this.visit(path);
    try {
      return work();
    } finally {
      leave();
    }
  }

  /** `within`, for work that cannot be a function. It lasts until the result is called. */
  visit(path: string): () => void {
    const { main } = this;
    this.main = { ...main, stem: this.stemAt(path) };
    return () => {
      this.main = main;
    };
  }

  /** For `#use`: the current folder is tried first. */
  findFile(name: string): string | undefined {
    const folders = this.paths.isExplicit(name) ? ['.'] : ['.', ...this.directories];
    return folders.map((folder) => this.paths.join(folder, name)).find((path) => isFile(this.host, path));
  }

  addDirectory(folder: string): void {
    this.removeDirectory(folder);
    this.directories.unshift(folder);
  }

  removeDirectory(folder: string): void {
    this.directories.splice(0, this.directories.length, ...this.directories.filter((each) => each !== folder));
  }

  stemAt(path: string): string {
    return stemOf(this.paths.canonical(path));
  }

  isStandard(name: string): boolean {
    return this.library.has(name) || this.library.has(`${STDLIB}.${name}`);
  }

  /** To be called when the same `directories` may have come to mean other folders. */
  forget(): void {
    this.rivals.clear();
  }

  /** The unit that a name means ahead of the standard library. A file does not see itself as a module. */
  ahead(name: string, from: Viewpoint): Origin | undefined {
    const own = from.component && this.inProject(name, from.component, from.stem);
    if (own || name === STDLIB) return own;
    if (!this.isStandard(name)) {
      // The checker asks for a loose file later, but only by a name that is also its key.
      const loose = this.main.component && this.loose(name, from);
      return loose && loose.key !== name ? loose : undefined;
    }
    const settled = this.settled(name, from);
    if (settled) return settled;
    const folders = ESTABLISHED_MODULES.has(name) ? this.includedFolders() : this.foldersFor(from);
    const query = [name, ...folders].join('\0');
    if (!this.rivals.has(query)) this.rivals.set(query, this.filesNamed(name, folders).next().value);
    const path = this.rivals.get(query);
    return path === undefined || this.stemAt(path) === from.stem ? undefined : this.looseOrigin(name, path);
  }

  /** The unit of a name that nothing else binds. */
  loose(name: string, from: Viewpoint): Origin | undefined {
    const settled = this.settled(name, from);
    if (settled) return settled;
    for (const path of this.filesNamed(name, this.foldersFor(from))) {
      if (this.stemAt(path) !== from.stem) return this.looseOrigin(name, path);
    }
    return undefined;
  }

  private settled(name: string, from: Viewpoint): Origin | undefined {
    const origin = this.byIdentity.get(name);
    return origin?.isSettled && origin.stem !== from.stem && !this.isInOtherLibrary(from) ? origin : undefined;
  }

  /** The files that could be the module: implementations first, and then interfaces that stand alone. */
  *filesNamed(name: string, folders: readonly string[]): IterableIterator<string, undefined> {
    for (const extension of ['.ml', '.mli']) {
      for (const folder of folders) {
        for (const stem of [name[0].toLowerCase() + name.slice(1), name]) {
          const path = this.paths.join(folder, stem + extension);
          if (isFile(this.host, path) && !(extension === '.mli' && this.hasOtherSource(path))) yield path;
        }
      }
    }
  }

  private hasOtherSource(path: string): boolean {
    return ['.ml', '.mll', '.mly'].some((extension) => isFile(this.host, stemOf(path) + extension));
  }

  /** The modules that a component's files can name. */
  namesIn(component: Component): string[] {
    const exported = (library: Component): string[] => {
      const wrapper = wrapperName(library);
      return wrapper ? [wrapper] : [...library.modules.keys()];
    };
    return [...component.modules.keys(), ...this.librariesOf(component).flatMap(exported)];
  }

  librariesOf(component: Component): readonly Component[] {
    return this.project?.dependenciesOf(component).libraries ?? [];
  }

  private includedFolders(): string[] {
    return this.directories.filter((folder) => this.includes.includes(folder));
  }

  /** A library does not see the files beside the program that uses it. */
  foldersFor(from: Viewpoint): readonly string[] {
    return this.isInOtherLibrary(from) ? this.includedFolders() : this.directories;
  }

  private isInOtherLibrary({ component }: Viewpoint): boolean {
    return component !== undefined && component !== this.main.component;
  }

  private inProject(name: string, component: Component, self: string | undefined): Origin | undefined {
    const sibling = this.member(component, name);
    if (sibling && sibling.stem !== self) return sibling;
    for (const library of this.librariesOf(component)) {
      const wrapper = wrapperName(library);
      if (name === wrapper) return library.modules.has(name) ? this.member(library, name) : this.wrapper(library, name);
      // `Shop__Util` is the name that dune gives to the unit itself.
      const inner = wrapper ? name.startsWith(`${wrapper}__`) && name.slice(wrapper.length + 2) : name;
      const found = inner && this.member(library, inner);
      if (found) return found;
    }
    return undefined;
  }

  private member(component: Component, name: string): Origin | undefined {
    const files = component.modules.get(name);
    const path = files && isUsable(files) ? (files.implementation ?? files.interface) : undefined;
    if (!files || path === undefined) return undefined;
    const shown = (each: string | undefined): string | undefined => each && this.project?.tree.shown(each);
    return this.origin(files, () => {
      const wrapper = wrapperName(component);
      const isInside = wrapper !== undefined && wrapper !== name;
      return {
        key: isInside ? `${wrapper}.${name}` : name,
        runtimeName: isInside ? wrapper + (component.modules.has(wrapper) ? '__' : '.') + name : name,
        implementation: shown(files.implementation),
        interface: shown(files.interface),
        stem: stemOf(path),
        component,
      };
    });
  }

  /** An alias is not followed until it is used, so a module that nothing uses is neither checked nor run. */
  private wrapper(component: Component, name: string): Origin {
    return this.origin(component, () => {
      const members = [...component.modules].filter(([, files]) => isUsable(files));
      const text = members.map(([member]) => `module ${member} = ${member}\n`).join('');
      return { key: name, runtimeName: name, component, aliases: { name: `(library ${name})`, text } };
    });
  }

  /** A file of the project is one unit, even if `-I` reaches it too. */
  private looseOrigin(name: string, path: string): Origin {
    const stem = this.stemAt(path);
    for (const library of this.main.component ? this.librariesOf(this.main.component) : []) {
      const member = this.member(library, name);
      if (member?.stem === stem) return member;
    }
    const origin = this.origin(name, () => ({ key: name, runtimeName: name }));
    if (origin.isSettled) return origin;
    // In the REPL, the files may have changed since an attempt that failed.
    const hasImplementation = path.endsWith('.ml');
    const declared = hasImplementation ? `${path}i` : path;
    const files = {
      stem,
      implementation: hasImplementation ? path : undefined,
      interface: isFile(this.host, declared) ? declared : undefined,
    };
    return Object.assign(origin, files);
  }

  private origin(identity: Identity, describe: () => Origin): Origin {
    let origin = this.byIdentity.get(identity);
    if (!origin) {
      origin = describe();
      const isTaken = this.library.has(origin.key) || this.origins.has(origin.key);
      if (isTaken) origin = { ...origin, key: `${origin.key}@${this.origins.size}` };
      this.byIdentity.set(identity, origin);
      this.origins.set(origin.key, origin);
    }
    return origin;
  }
}
