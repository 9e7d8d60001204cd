/** What the files around a program say about an error in it: that something is missing, or hidden. */

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { type Location, NOWHERE } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/units.ts';
import type { Component, Project } from './dune/project.ts';
import type { Atom } from './dune/s-expressions.ts';
import { ESTABLISHED_MODULES } from './established-modules.ts';
import { type ModuleSearch, type Viewpoint, wrapperName } from './module-search.ts';
import { BUILT_IN_PACKAGES, isBuiltInPackage } from './packages.ts';
import { isFile } from './source-files.ts';

const PPX_SYNTAX = /\[@@?@?deriving|\[%|\b(let|match|module|if|try|fun|function|type|open|begin)%\w|\{%|^#[a-z]/m;

const duneFileOf = ({ location }: Atom): string => location.source.name;

export function explained(error: Diagnostic, search: ModuleSearch, unopened: ReadonlySet<Atom>): Diagnostic {
  if (error.warning || error.location.source === NOWHERE.source) return error;
  const stem = search.stemAt(error.location.source.name);
  const { component } = [...search.origins.values()].find((each) => each.stem === stem) ?? search.main;
  const from = { stem, component };
  const isUnbound = error.text.startsWith('Unbound');
  const module = /^Unbound module (?!type )(?:[\w']+\.)*([\w']+)/.exec(error.text)?.[1];
  const opens = isUnbound ? (component?.opens.filter((each) => unopened.has(each)) ?? []) : [];
  const hints = [
    ...opens.map((each) => messages.unopened(each.text, duneFileOf(each))),
    ...(module
      ? missingModule(module, from, search)
      : opens.length > 0
        ? outsideLibraries(opens[0].text, from, search)
        : []),
    ...(component ? preprocessing(error, component) : []),
    ...rivalries(error, from, search),
  ];
  const notes = isUnbound ? (search.project?.tree.faults ?? []) : [];
  if (hints.length + notes.length === 0) return error;
  return {
    ...error,
    notes: [...(error.notes ?? []), ...notes.map(({ location, text }) => ({ location, text }))],
    hints: [...(error.hints ?? []), ...hints],
  };
}

function missingModule(module: string, from: Viewpoint, search: ModuleSearch): string[] {
  const { project } = search;
  const inProject = project && from.component && placeInProject(module, from.component, project);
  if (inProject) return [inProject];
  const stem = module[0].toLowerCase() + module.slice(1);
  const generator = search
    .foldersFor(from)
    .flatMap((folder) => ['.mll', '.mly'].map((extension) => search.paths.join(folder, stem + extension)))
    .find((path) => isFile(search.host, path));
  if (generator) return [messages.notGenerated(module, generator)];
  const packages = search.directories.filter((each) => each.startsWith('+') && !isBuiltInPackage(each.slice(1)));
  return [
    ...outsideLibraries(module, from, search),
    ...packages.map((each) => messages.unknownPackage(each.slice(1), BUILT_IN_PACKAGES).text),
  ];
}

/** The project has the module, but not yet, or not under this name, or not for this file. */
function placeInProject(module: string, own: Component, project: Project): string | undefined {
  const { tree } = project;
  const duneFile = ({ folder }: Pick<Component, 'folder'>): string => tree.shown(tree.paths.join(folder, 'dune'));
  const { libraries } = project.dependenciesOf(own);
  for (const component of [own, ...libraries]) {
    const files = component.modules.get(module);
    if (files?.generator && !files.implementation) {
      return messages.notGenerated(module, tree.shown(files.generator), duneFile(component));
    }
    const wrapper = wrapperName(component);
    if (files && component !== own && wrapper && !component.modules.has(wrapper))
      return messages.wrappedModule(module, wrapper);
  }
  for (const library of project.librariesAround(own.folder)) {
    const [name] = library.stanza.names;
    const isListed = [own, ...libraries].some(({ stanza }) => stanza === library.stanza);
    if (!isListed && wrapperName(library) === module)
      return messages.unlistedLibrary(module, name, duneFile(library), duneFile(own));
  }
  return tree.subfolderMode(own.folder) === 'qualified' ? messages.qualifiedFolders(duneFile(own)) : undefined;
}

/** All that the file may use, unless one is named like the module. */
function outsideLibraries(module: string, { component }: Viewpoint, { project }: ModuleSearch): string[] {
  const missing = project && component ? project.dependenciesOf(component).missing : [];
  const alike = missing.find(({ text }) => text.replace(/\W/g, '_').toLowerCase() === module.toLowerCase());
  const blamed = alike ? [alike] : missing;
  return [...new Set(blamed.map(duneFileOf))].map((file) => {
    const names = blamed.filter((each) => duneFileOf(each) === file).map(({ text }) => text);
    return messages.outsideLibraries([...new Set(names)], file, BUILT_IN_PACKAGES);
  });
}

function preprocessing({ text, location }: Diagnostic, { stanza: { preprocessors } }: Component): string[] {
  const mayBeCause = /^(Unbound|Syntax error|Signature mismatch)|extension/i.test(text);
  if (preprocessors.length === 0 || !mayBeCause) return [];
  // A definition that a ppx would have made may be missing from another file.
  if (!text.startsWith('Unbound value') && !PPX_SYNTAX.test(location.source.text)) return [];
  return [messages.preprocessed([...new Set(preprocessors.map(({ text }) => text))], duneFileOf(preprocessors[0]))];
}

function linesAround({ source: { text }, start, end }: Location): string {
  const lineEnd = text.indexOf('\n', end);
  return text.slice(text.lastIndexOf('\n', start) + 1, lineEnd < 0 ? undefined : lineEnd);
}

/** The standard modules that the error concerns, where a loose file has the same name. */
function rivalries({ text, location }: Diagnostic, from: Viewpoint, search: ModuleSearch): string[] {
  if (text.startsWith('Syntax error')) return [];
  const isUnbound = text.startsWith('Unbound');
  const opened = isUnbound ? (location.source.text.match(/\b(?:open!?|include)\s+[A-Z]\w*/g) ?? []) : [];
  const mentions = [text, isUnbound ? '' : linesAround(location), ...opened].join(' ');
  const names = new Set(mentions.match(/(?<![\w'.])[A-Z]\w*/g));
  return [...names]
    .filter((name) => search.isStandard(name))
    .flatMap((name) => {
      const hiding = search.ahead(name, from);
      const isSurprising = hiding && !hiding.component && !ESTABLISHED_MODULES.has(name);
      if (hiding)
        return isSurprising && isUnbound
          ? [messages.hidesStandard(name, hiding.implementation ?? hiding.interface ?? '')]
          : [];
      const path = [...search.filesNamed(name, search.foldersFor(from))].find(
        (each) => search.stemAt(each) !== from.stem,
      );
      return path === undefined ? [] : [messages.hiddenByStandard(name, path)];
    });
}
