/** What camlet takes from the stanzas of a dune file that hold modules. The rest of the file is ignored. */

import { capitalised, isModuleName } from '../paths.ts';
import { type Atom, argumentsOf, atomsOf, field, headOf, orderedSet, type Sexp, textOf } from './s-expressions.ts';

/** `(select x.ml from (unix -> x.unix.ml) (-> x.plain.ml))`: the first choice whose libraries are there. */
export interface Selection {
  readonly target: string;
  readonly choices: readonly { readonly conditions: readonly Atom[]; readonly file: string }[];
}

export interface Stanza {
  /** A test is a program. */
  readonly kind: 'library' | 'program';
  readonly names: readonly string[];
  readonly publicName?: string;
  readonly isWrapped: boolean;
  readonly libraries: readonly Atom[];
  readonly selections: readonly Selection[];
  /** These two are ordered sets. Without one, `:standard` is meant. */
  readonly modules?: readonly Sexp[];
  readonly flags?: readonly Sexp[];
  readonly preprocessors: readonly Atom[];
}

const PROGRAMS = ['executable', 'executables', 'test', 'tests'];

function selection(sexp: Sexp): Selection {
  const [target, , ...branches] = argumentsOf(sexp);
  const choices = branches.map((branch) => {
    const atoms = atomsOf([branch]);
    return { conditions: atoms.slice(0, -2), file: atoms.at(-1)?.text ?? '' };
  });
  return { target: textOf(target) ?? '', choices };
}

/** The ppx rewriters, and the `action` of any other preprocessor. `per_module` nests them. */
function preprocessorsIn(sexps: readonly Sexp[]): Atom[] {
  return sexps.flatMap((sexp) => {
    if (sexp.kind === 'atom') return [];
    const head = headOf(sexp);
    if (head === 'action') return atomsOf(argumentsOf(sexp)).slice(1, 2);
    if (head !== 'pps' && head !== 'staged_pps') return preprocessorsIn(sexp.items);
    const words = atomsOf(argumentsOf(sexp));
    const end = words.findIndex(({ text }) => text === '--');
    return words.slice(0, end < 0 ? undefined : end).filter(({ text }) => !text.startsWith('-'));
  });
}

function readStanza(kind: Stanza['kind'], fields: readonly Sexp[]): Stanza {
  const words = (name: string): string[] => atomsOf(field(fields, name) ?? []).map(({ text }) => text);
  const [publicName] = words('public_name') as (string | undefined)[];
  const names = [...words('name'), ...words('names')];
  const dependencies = field(fields, 'libraries') ?? [];
  return {
    kind,
    names: names.length === 0 && publicName ? [publicName] : names,
    publicName,
    isWrapped: kind === 'library' && words('wrapped')[0] !== 'false',
    libraries: dependencies.flatMap((each) =>
      atomsOf(each.kind === 'atom' ? [each] : headOf(each) === 're_export' ? argumentsOf(each) : []),
    ),
    selections: dependencies.filter((each) => headOf(each) === 'select').map(selection),
    modules: field(fields, 'modules'),
    flags: field(fields, 'flags'),
    preprocessors: preprocessorsIn(field(fields, 'preprocess') ?? []),
  };
}

export function stanzasIn(sexps: readonly Sexp[]): Stanza[] {
  return sexps
    .filter((each) => headOf(each) === 'library' || PROGRAMS.includes(headOf(each) ?? ''))
    .map((each) => readStanza(headOf(each) === 'library' ? 'library' : 'program', argumentsOf(each)))
    .filter(({ names }) => names.length > 0);
}

/** Which of the modules in its folder belong to a stanza. */
export function modulesOf({ modules }: Stanza, available: readonly string[]): Set<string> {
  const [first] = modules ?? [];
  if (!modules || !first) return new Set(modules ? [] : available);
  const standard = available.map((text): Atom => ({ kind: 'atom', text, location: first.location }));
  const chosen = orderedSet(modules, standard, capitalised).map(({ text }) => text);
  // A list that the build would work out may hold any of them.
  const isComputed =
    chosen.some((text) => text.includes('%{')) || atomsOf(modules).some(({ text }) => text === ':include');
  return new Set(isComputed ? available : chosen.map(capitalised));
}

/** The flags that an `env` stanza gives to its folder and those below, in dune's default profile. */
export function environmentFlags(sexps: readonly Sexp[]): readonly Sexp[] | undefined {
  const profile = field(sexps, 'env')?.find((each) => headOf(each) === 'dev' || headOf(each) === '_');
  return profile && field(argumentsOf(profile), 'flags');
}

/** The modules after `-open`. In each layer of flags, `:standard` stands for the layer before. */
export function opensIn(layers: readonly (readonly Sexp[] | undefined)[]): Atom[] {
  const flags = layers.reduce((outer: Atom[], layer) => (layer ? orderedSet(layer, outer) : outer), []);
  const opens = flags.flatMap((flag, index) => {
    if (flag.text.startsWith('-open=')) return [{ ...flag, text: flag.text.slice('-open='.length) }];
    return flags[index - 1]?.text === '-open' ? [flag] : [];
  });
  return opens.filter(({ text }) => text.split('.').every(isModuleName));
}
