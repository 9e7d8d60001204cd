/** Writes the texts that declare the standard library, and where each declaration lies in them, for editors. */
import type { LibraryInterfaces, UnitPlaces } from '../analysis/live/library-interfaces.ts';
import { NOWHERE, type Source } from '../diagnostics/location.ts';
import type { Library } from '../units/compiled-unit.ts';
import { writeOutput } from './output.ts';

function interfacesOf(library: Library): LibraryInterfaces {
  const files = new Map<string, { readonly index: number; readonly source: Source }>();
  const indexOf = (source: Source): number => {
    if (source === NOWHERE.source) return -1;
    const file = files.get(source.name) ?? { index: files.size, source };
    files.set(source.name, file);
    return file.index;
  };
  const units: Record<string, UnitPlaces> = {};
  for (const [name, unit] of library) {
    const stem = name.replace(/^.*\./, '').replace(/^./, (initial) => initial.toLowerCase());
    const locations = unit.signature().items.map((item) => item.locations?.() ?? []);
    const own = locations.flat().find(({ source }) => source.name === `${stem}.mli`);
    // Programs see such a unit only through what the others include.
    if (!own && name.startsWith('Camlinternal')) continue;
    const items = locations.map((each) =>
      each.flatMap(({ source, start, end }) => [indexOf(source), start, end - start]),
    );
    units[name] = { file: own && indexOf(own.source), items };
  }
  return { files: [...files.values()].map(({ source: { name, text } }) => ({ name, text })), units };
}

export function buildInterfaces(library: Library): void {
  const interfaces = interfacesOf(library);
  const header = "import type { LibraryInterfaces } from '../src/analysis/live/library-interfaces.ts';\n";
  const json = JSON.stringify(JSON.stringify(interfaces));
  writeOutput(
    'generated/interfaces.ts',
    `${header}\nexport const INTERFACES: LibraryInterfaces = JSON.parse(${json});\n`,
  );
  for (const { name, text } of interfaces.files) writeOutput(`dist/stdlib/${name}`, Buffer.from(text, 'latin1'));
}
