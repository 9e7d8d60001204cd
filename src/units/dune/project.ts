/** A dune project as seen from one of its files: the libraries and programs, their modules, and what each may use. */

import { HostError } from '../../runtime/host.ts';
import { isBuiltInPackage } from '../packages.ts';
import { capitalised, isModuleName } from '../paths.ts';
import { isFile, namesIn, readSource } from '../source-files.ts';
import { type Atom, atomsOf, headOf } from './s-expressions.ts';
import type { SourceTree } from './source-tree.ts';
import { environmentFlags, modulesOf, opensIn, type Stanza, stanzasIn } from './stanzas.ts';

/** Canonical paths. */
export interface ModuleFiles {
  implementation?: string;
  interface?: string;
  /** What the build would make the implementation from: a `.mll`, a `.mly`, or the dune file that has a rule for it. */
  generator?: string;
}

/** A library, or the programs of one stanza. */
export interface Component {
  readonly stanza: Stanza;
  readonly folder: string;
  readonly modules: ReadonlyMap<string, ModuleFiles>;
  readonly opens: readonly Atom[];
}

export interface Dependencies {
  /** Direct or not, each after those that it needs. */
  readonly libraries: readonly Component[];
  /** The names that are neither in the project nor built in. */
  readonly missing: readonly Atom[];
}

const SOURCE_FILE = /^([^.]+)\.(ml[ily]?)$/;

export class Project {
  private readonly stanzas = new Map<string, readonly Stanza[]>();
  private readonly components = new Map<Stanza, Component>();
  private readonly dependencies = new Map<Component, Dependencies>();

  constructor(readonly tree: SourceTree) {}

  /** The library or program that a file is part of. */
  ownerOf(path: string): Component | undefined {
    const { tree } = this;
    const name = tree.paths.moduleName(path);
    const home = tree.paths.folderOf(path);
    const ownerIn = (folder: string): Component | undefined => {
      const components = this.stanzasAt(folder).map((each) => this.component(folder, each));
      const owners = components.filter(({ modules }) => modules.has(name));
      return owners.find(({ stanza }) => stanza.names.map(capitalised).includes(name)) ?? owners.at(0);
    };
    // Every script pays for this search, so it looks for nothing but dune files until it has found one.
    const top = tree.ancestors(home).find((folder) => tree.subfolderMode(folder));
    return ownerIn(home) ?? (top !== undefined && tree.foldersOf(top).includes(home) ? ownerIn(top) : undefined);
  }

  dependenciesOf(component: Component): Dependencies {
    let known = this.dependencies.get(component);
    if (known) return known;
    const libraries: Component[] = [];
    const missing: Atom[] = [];
    const seen = new Set([component]);
    const visit = ({ stanza, folder }: Component): void => {
      const selected = stanza.selections.flatMap((each) => this.choice(folder, each.choices)?.conditions ?? []);
      for (const name of [...stanza.libraries, ...selected.filter(({ text }) => text[0] !== '!')]) {
        if (isBuiltInPackage(name.text)) continue;
        const found = this.findLibrary(folder, name.text);
        const library = found && this.component(found.folder, found.stanza);
        if (!library) missing.push(name);
        else if (!seen.has(library)) {
          seen.add(library);
          visit(library);
          libraries.push(library);
        }
      }
    };
    visit(component);
    known = { libraries, missing };
    this.dependencies.set(component, known);
    return known;
  }

  /** Every library's stanza that a component could list, in its own project first. */
  *librariesAround(start: string): IterableIterator<{ readonly folder: string; readonly stanza: Stanza }> {
    for (const root of this.rootsOf(start)) {
      for (const folder of this.tree.walk(root)) {
        for (const stanza of this.stanzasAt(folder)) if (stanza.kind === 'library') yield { folder, stanza };
      }
    }
  }

  private findLibrary(start: string, name: string): { readonly folder: string; readonly stanza: Stanza } | undefined {
    for (const found of this.librariesAround(start)) {
      if (found.stanza.names[0] === name || found.stanza.publicName === name) return found;
    }
    return undefined;
  }

  /** The projects that hold a folder, the nearest first. Old ones have no `dune-project`, so then other marks serve. */
  private rootsOf(start: string): string[] {
    const { tree } = this;
    const ancestors = tree.ancestors(start);
    const roots = ancestors.filter((folder) => tree.has(folder, 'dune-project') || tree.has(folder, 'dune-workspace'));
    if (roots.length > 0) return roots;
    const isMarked = (folder: string): boolean =>
      namesIn(tree.host, folder).some((name) => /.\.opam$|^\.git$/.test(name));
    return [ancestors.find(isMarked) ?? ancestors.at(1) ?? start];
  }

  private stanzasAt(folder: string): readonly Stanza[] {
    if (!this.stanzas.has(folder)) this.stanzas.set(folder, stanzasIn(this.tree.duneFile(folder)?.sexps ?? []));
    return this.stanzas.get(folder) ?? [];
  }

  private component(folder: string, stanza: Stanza): Component {
    let component = this.components.get(stanza);
    if (component) return component;
    const available = this.filesUnder(folder);
    for (const { target, choices } of stanza.selections) {
      const file = this.choice(folder, choices)?.file;
      if (file) addFile(available, target, this.tree.paths.join(folder, file));
    }
    const chosen = modulesOf(stanza, [...available.keys()]);
    const modules = new Map([...available].filter(([name]) => chosen.has(name)));
    const [root] = this.rootsOf(folder);
    const outer = this.tree.ancestors(folder);
    const layers = outer
      .slice(0, outer.indexOf(root) + 1)
      .map((each) => environmentFlags(this.tree.duneFile(each)?.sexps ?? []));
    component = { stanza, folder, modules, opens: opensIn([...layers.reverse(), stanza.flags]) };
    this.components.set(stanza, component);
    return component;
  }

  private choice<Choice extends { readonly conditions: readonly Atom[] }>(
    folder: string,
    choices: readonly Choice[],
  ): Choice | undefined {
    const isThere = (name: string): boolean => isBuiltInPackage(name) || this.findLibrary(folder, name) !== undefined;
    const holds = ({ text }: Atom): boolean => (text[0] === '!' ? !isThere(text.slice(1)) : isThere(text));
    return choices.find(({ conditions }) => conditions.every(holds));
  }

  private filesUnder(top: string): Map<string, ModuleFiles> {
    const { host, paths } = this.tree;
    const modules = new Map<string, ModuleFiles>();
    for (const folder of this.tree.foldersOf(top)) {
      const names = namesIn(host, folder);
      for (const name of names) addFile(modules, name, paths.join(folder, name));
      const rules = this.tree.duneFile(folder)?.sexps.filter((each) => headOf(each) === 'rule') ?? [];
      const made = atomsOf(rules).filter(({ text }) => /^\w+\.ml$/.test(text) && !names.includes(text));
      for (const { text } of made) {
        const name = paths.moduleName(text);
        modules.set(name, { generator: paths.join(folder, 'dune'), ...modules.get(name) });
      }
    }
    for (const [name, files] of modules) if (!files.implementation) this.addBuilt(name, files);
    return modules;
  }

  /** Takes what `dune build` has generated, unless the lexer or the grammar has changed since. */
  private addBuilt(name: string, files: ModuleFiles): void {
    const { host, paths } = this.tree;
    const { generator } = files;
    if (generator === undefined) return;
    const folder = paths.folderOf(generator);
    const isRule = paths.fileName(generator) === 'dune';
    const stem = isRule ? name[0].toLowerCase() + name.slice(1) : paths.fileName(generator).split('.')[0];
    for (const root of this.rootsOf(folder)) {
      const built = paths.canonical(paths.join(root, `_build/default/${paths.relative(root, folder)}/${stem}.ml`));
      if (!isFile(host, built) || !(isRule || this.haveSameText(generator, built + generator.slice(-1)))) continue;
      files.implementation = built;
      if (isFile(host, `${built}i`)) files.interface ??= `${built}i`;
    }
  }

  private haveSameText(one: string, other: string): boolean {
    try {
      return readSource(this.tree.host, one).text === readSource(this.tree.host, other).text;
    } catch (error) {
      if (error instanceof HostError) return false;
      throw error;
    }
  }
}

function addFile(modules: Map<string, ModuleFiles>, fileName: string, path: string): void {
  const [, stem = '', extension] = SOURCE_FILE.exec(fileName) ?? [];
  const name = capitalised(stem);
  if (!isModuleName(name)) return;
  const role = extension === 'ml' ? 'implementation' : extension === 'mli' ? 'interface' : 'generator';
  modules.set(name, { [role]: path, ...modules.get(name) });
}
