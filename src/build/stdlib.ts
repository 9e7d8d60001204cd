/** Checks the standard library with camlet's own checker, and writes its units in two forms. */

import { readdirSync, readFileSync } from 'node:fs';
import { INDEX_LENGTH_DIGITS, type IndexEntry } from '../cli/library-file.ts';
import { CompileError, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import { renderDiagnostic } from '../diagnostics/render.ts';
import { DEFAULT_SETTINGS, type UnitSource } from '../typing/environment/context.ts';
import { STDLIB } from '../typing/types/paths.ts';
import type { StoredSignature } from '../typing/types/serialization.ts';
import { compileUnit } from '../units/compile-unit.ts';
import { type CompiledUnit, codeToJson } from '../units/compiled-unit.ts';
import { writeOutput } from './output.ts';

const FORMAT_BASICS = 'CamlinternalFormatBasics';

/** The format interpreters apply the results of casts, which OCaml takes for functions that never return. */
const warnings = DEFAULT_SETTINGS.warnings.withWarnings('-ignored-extra-argument') ?? DEFAULT_SETTINGS.warnings;

const capitalised = (stem: string): string => stem[0].toUpperCase() + stem.slice(1);

/** The modules that are not members of `Stdlib`: in OCaml, all but the first are libraries of their own. */
const TOP_LEVEL = ['stdlib', 'str', 'unix', 'thread', 'event'];

function unitName(stem: string): string {
  const isTopLevel = TOP_LEVEL.includes(stem) || stem.startsWith('camlinternal');
  return isTopLevel ? capitalised(stem) : `${STDLIB}.${capitalised(stem)}`;
}

/** `Stdlib` has an alias for each module. They are added here, since those modules need `Stdlib` first. */
function withAliases({ idents, items }: StoredSignature, names: readonly string[]): StoredSignature {
  const aliases = names.map((name, index) => {
    const declaration = JSON.stringify([{ type: { kind: 'alias', path: { kind: 'unit', name } }, location: 0 }, []]);
    return { kind: 'module' as const, ident: idents.length + index, position: 'alone', declaration };
  });
  return { idents: [...idents, ...names.map((name) => name.slice(STDLIB.length + 1))], items: [...items, ...aliases] };
}

function compileLibrary(folder: string): Map<string, CompiledUnit> {
  const files = readdirSync(folder).sort();
  const stems = new Map(
    files.filter((file) => file.endsWith('.ml')).map((file) => [unitName(file.slice(0, -3)), file.slice(0, -3)]),
  );
  const read = (file: string): Source => ({ name: file, text: readFileSync(`${folder}/${file}`, 'latin1') });
  const compiled = new Map<string, CompiledUnit>();
  const started = new Set<string>();
  const refuse = (diagnostic: Diagnostic): never => {
    throw new CompileError(diagnostic.location, diagnostic);
  };
  const units: UnitSource = { provides: (name) => stems.has(name), signatureOf: (name) => compile(name).signature() };

  const compile = (name: string): CompiledUnit => {
    const known = compiled.get(name);
    if (known) return known;
    if (started.has(name)) throw new Error(`the library's modules form a cycle through ${name}`);
    started.add(name);
    const stem = stems.get(name) ?? name;
    const sources = {
      name,
      implementation: read(`${stem}.ml`),
      interface: files.includes(`${stem}.mli`) ? read(`${stem}.mli`) : undefined,
    };
    const settings = { ...DEFAULT_SETTINGS, warnings, ignoreLabels: stem.endsWith('Labels') };
    let unit = compileUnit(sources, {
      units,
      settings,
      assertions: true,
      isLibrary: true,
      opensStdlib: name !== STDLIB && name !== FORMAT_BASICS,
      report: refuse,
    });
    if (name === STDLIB) {
      const signature = withAliases(
        unit.signature(),
        [...stems.keys()].filter((each) => each.startsWith(`${STDLIB}.`)),
      );
      unit = { ...unit, signature: () => signature };
    }
    compiled.set(name, unit);
    return unit;
  };
  for (const name of stems.keys()) compile(name);
  return compiled;
}

interface UnitJson {
  readonly name: string;
  readonly signature: string;
  readonly code: string;
}

/** For embedding. Each text stands in a function of its own, which V8 does not compile until the unit is needed. */
function libraryModule(units: readonly UnitJson[]): string {
  const entries = units.map((unit) => {
    const [signature, code] = [unit.signature, unit.code].map((text) => JSON.stringify(text));
    return `  ['${unit.name}', { signature: () => JSON.parse(${signature}), code: () => codeFromJson(${code}) }],\n`;
  });
  const header = "import { codeFromJson, type Library } from '../src/units/compiled-unit.ts';\n";
  return `${header}\nexport const LIBRARY: Library = new Map([\n${entries.join('')}]);\n`;
}

/** For the command line: the length of the index in decimal, the index, then each unit's signature and code. */
function libraryData(units: readonly UnitJson[]): Uint8Array {
  const index = JSON.stringify(units.map((unit): IndexEntry => [unit.name, unit.signature.length, unit.code.length]));
  const texts = units.flatMap(({ signature, code }) => [signature, code]);
  return Buffer.from([String(index.length).padStart(INDEX_LENGTH_DIGITS), index, ...texts].join(''), 'latin1');
}

export function buildLibrary(): Map<string, CompiledUnit> {
  let library: Map<string, CompiledUnit>;
  try {
    library = compileLibrary('stdlib');
  } catch (error) {
    if (error instanceof CompileError) throw new Error(`\n${renderDiagnostic(error.diagnostic, { color: false })}`);
    throw error;
  }
  const units = [...library].map(([name, unit]) => ({
    name,
    signature: JSON.stringify(unit.signature()),
    code: codeToJson(unit.code()),
  }));
  writeOutput('generated/library.ts', libraryModule(units));
  writeOutput('dist/library.data', libraryData(units));
  return library;
}
