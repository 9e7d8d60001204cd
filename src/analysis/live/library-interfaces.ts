/** The texts that declare the standard library. With them its declarations have places, and so doc comments. */
import { type Location, NOWHERE, type Source } from '../../diagnostics/location.ts';
import type { CompiledUnit, Library } from '../../units/compiled-unit.ts';

export interface UnitPlaces {
  /** The index of the unit's own file. */
  readonly file?: number;
  /** For each item of its signature, three numbers a location: the index of a file or -1, a start and a length. */
  readonly items: readonly (readonly number[])[];
}

export interface LibraryInterfaces {
  readonly files: readonly Source[];
  readonly units: Readonly<Record<string, UnitPlaces>>;
}

const BUILT_IN = '(library)';

export class DocumentedLibrary {
  readonly library: Library;
  private readonly files: readonly Source[];

  /** `folder` is where the texts are as files, if they are. */
  constructor(
    library: Library,
    private readonly interfaces: LibraryInterfaces = { files: [], units: {} },
    folder = BUILT_IN,
  ) {
    this.files = interfaces.files.map(({ name, text }) => ({ name: `${folder}/${name}`, text }));
    this.library = new Map([...library].map(([name, unit]) => [name, this.located(unit, interfaces.units[name])]));
  }

  fileOf(unit: string): Source | undefined {
    return this.files[this.interfaces.units[unit]?.file ?? -1];
  }

  /** Whether a source of this name is one of the texts, and no file holds it. */
  isBuiltIn(name: string): boolean {
    return name.startsWith(`${BUILT_IN}/`);
  }

  private located(unit: CompiledUnit, places: UnitPlaces | undefined): CompiledUnit {
    if (!places) return unit;
    const locationsOf = (numbers: readonly number[] = []): Location[] =>
      Array.from({ length: numbers.length / 3 }, (_, index) => {
        const [file, start, length] = numbers.slice(3 * index);
        return file < 0 ? NOWHERE : { source: this.files[file], start, end: start + length };
      });
    const signature = (): ReturnType<CompiledUnit['signature']> => {
      const stored = unit.signature();
      const items = stored.items.map((item, index) => ({ ...item, locations: () => locationsOf(places.items[index]) }));
      return { ...stored, items };
    };
    return { ...unit, signature };
  }
}
