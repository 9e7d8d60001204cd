/** Modules with files, dune projects and packages. */
import type { Message } from '../diagnostic.ts';
import { listed } from './wording.ts';

export const unitCycle = (cycle: readonly string[]): Message => ({
  text: `These files depend on one another: ${cycle.join(' -> ')}.`,
});

export const unreadableUnit = (path: string, reason: string): Message => ({ text: `Cannot read ${path}: ${reason}.` });

export const noImplementation = (path: string): string =>
  `${path} declares values or exceptions, but there is no ${path.slice(0, -1)} to define them`;

export const duneSyntax = (fault: string): Message => ({ text: `This ${fault}, so the dune file was ignored.` });

export const unreadableDuneFile = (path: string, reason: string): Message => ({
  text: `${path} was ignored: ${reason}.`,
});

export const outsideLibraries = (names: readonly string[], duneFile: string, builtIn: readonly string[]): string =>
  `${duneFile} needs the ${names.length > 1 ? 'libraries' : 'library'} ${listed(names)}, which this project does ` +
  `not hold. camlet uses no installed package, and has only ${listed(builtIn)} built in.`;

export const unlistedLibrary = (module: string, library: string, home: string, duneFile: string): string =>
  `${module} is in the library ${library}, of ${home}. Add ${library} to (libraries ...) in ${duneFile}.`;

export const wrappedModule = (module: string, wrapper: string): string =>
  `${module} is inside the library's module ${wrapper}: write ${wrapper}.${module}, or open ${wrapper}.`;

export const unopened = (module: string, duneFile: string): string =>
  `${duneFile} has -open ${module}, but there is no such module.`;

export const preprocessed = (names: readonly string[], duneFile: string): string =>
  `${duneFile} preprocesses this file with ${listed(names)}, and camlet runs no ppx or other preprocessor.`;

export function notGenerated(module: string, generator: string, duneFile?: string): string {
  if (generator === duneFile) return `${module} is made by a rule in ${duneFile}. Run "dune build" first.`;
  const tool = generator.endsWith('l') ? 'ocamllex' : 'ocamlyacc or menhir';
  const advice = duneFile ? `, as ${duneFile} says. Run "dune build", or ${tool}, first` : `. Run ${tool} first`;
  return `${module} has yet to be generated from ${generator}${advice}.`;
}

export const qualifiedFolders = (duneFile: string): string =>
  `${duneFile} has (include_subdirs qualified), which camlet does not support.`;

export const hiddenByStandard = (module: string, path: string): string =>
  `${module} here is the standard library's module, not ${path}. ` +
  'To use the file, rename it, or name its folder with -I.';

export const hidesStandard = (module: string, path: string): string =>
  `${module} here is ${path}, which hides the standard module of that name.`;

export const unknownPackage = (name: string, builtIn: readonly string[]): Message => ({
  text: `camlet has no package ${name}: only ${listed(builtIn)} are built in.`,
  hints: ['For a library in OCaml source, name its folder with -I, or put it in the dune project.'],
});

export const compiledFile = (path: string, builtIn: readonly string[]): Message => ({
  text: `camlet cannot load ${path}, or any compiled code: only ${listed(builtIn)} are built in.`,
  hints: ['A module is found by its name if its source is beside the script or in an -I folder.'],
});
