/** Files with edits that have not been saved, and a host that reads them in place of what is on disk. */

import type { Diagnostic, Edit } from '../diagnostics/diagnostic.ts';
import { EditedCopy } from '../diagnostics/edits.ts';
import type { Location, Source } from '../diagnostics/location.ts';
import { bytesOfString } from '../runtime/bytes.ts';
import { type Host, HostError, type OpenOptions, type Stream } from '../runtime/host.ts';
import { Paths } from '../units/paths.ts';

function streamOf(text: string): Stream {
  let unread = bytesOfString(text);
  return {
    read(buffer) {
      const part = unread.subarray(0, buffer.length);
      buffer.set(part);
      unread = unread.subarray(part.length);
      return part.length;
    },
  };
}

export class Drafts {
  private readonly paths: Paths;
  /** By key: each version since the saved one. */
  private readonly files = new Map<string, EditedCopy[]>();

  constructor(private readonly host: Host) {
    this.paths = new Paths(host);
  }

  /** The same for all spellings of a file's name. */
  keyOf({ name }: Pick<Source, 'name'>): string {
    return this.paths.canonical(name);
  }

  /** Absent if the file has not been edited. */
  private textOf(key: string): string | undefined {
    return this.files.get(key)?.at(-1)?.source.text;
  }

  current(saved: Source): Source {
    const text = this.textOf(this.keyOf(saved));
    return text === undefined ? saved : { name: saved.name, text };
  }

  /** `source` is the file as it is now, and the edits may have come from any reading of it. */
  edit(source: Source, edits: readonly Edit[]): void {
    const key = this.keyOf(source);
    const own = edits.map((edit) => ({ ...edit, location: { ...edit.location, source } }));
    const copy = new EditedCopy({ source, start: 0, end: source.text.length }, own);
    this.files.set(key, [...(this.files.get(key) ?? []), copy]);
  }

  /** The same diagnostic, at the places in the saved files. */
  asSaved({ edits: _, ...diagnostic }: Diagnostic): Diagnostic {
    const saved = (location: Location): Location => {
      const copies = this.files.get(this.keyOf(location.source)) ?? [];
      return copies.reduceRight(({ start, end }, copy) => copy.original({ source: copy.source, start, end }), location);
    };
    const notes = diagnostic.notes?.map((note) => ({ ...note, location: saved(note.location) }));
    return { ...diagnostic, location: saved(diagnostic.location), notes };
  }

  /** It only reads. The key of each file that it opens is added to `opened`. */
  hostFor(opened: Set<string>): Host {
    const { files } = this.host;
    const open = (path: string, options: OpenOptions): Stream => {
      const key = this.keyOf({ name: path });
      const text = this.textOf(key);
      opened.add(key);
      const stream = text === undefined ? files?.open?.(path, options) : streamOf(text);
      if (!stream) throw new HostError('Permission denied');
      return stream;
    };
    return {
      files: {
        open,
        kind: files?.kind?.bind(files),
        readDirectory: files?.readDirectory?.bind(files),
        currentDirectory: files?.currentDirectory?.bind(files),
      },
    };
  }
}
