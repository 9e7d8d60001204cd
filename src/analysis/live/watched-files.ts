/** A read-only view of files that remembers each answer, so that it can tell when a check has gone out of date. */
import { bytesOfString, stringOfBytes } from '../../runtime/bytes.ts';
import { type FileKind, type FileSystem, HostError, type OpenOptions, type Stream } from '../../runtime/host.ts';
import { LARGEST_SOURCE } from '../../units/source-files.ts';

interface Answer {
  readonly ask: () => unknown;
  readonly value: unknown;
}

export function streamOf(contents: string): Stream {
  let offset = 0;
  return {
    read: (buffer) => {
      const bytes = bytesOfString(contents.slice(offset, offset + buffer.length));
      buffer.set(bytes);
      offset += bytes.length;
      return bytes.length;
    },
  };
}

/** Stops soon after the limit for a source file, which its reader then reports. */
function contentsOf(stream: Stream): string {
  const buffer = new Uint8Array(65536);
  let contents = '';
  try {
    for (let count = stream.read?.(buffer); count && contents.length <= LARGEST_SOURCE; count = stream.read?.(buffer)) {
      contents += stringOfBytes(buffer, 0, count);
    }
    return contents;
  } finally {
    stream.close?.();
  }
}

function outcomeOf(ask: () => unknown): unknown {
  try {
    return ask();
  } catch (error) {
    if (error instanceof HostError) return error;
    throw error;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && String(a) === String(b));
}

function absent(): never {
  throw new HostError('No such file or directory');
}

export class WatchedFiles implements FileSystem {
  private readonly answers = new Map<string, Answer>();

  constructor(private readonly files: FileSystem = {}) {}

  kind(path: string): FileKind {
    return this.answer(`kind ${path}`, () => this.files.kind?.(path) ?? absent());
  }

  open(path: string, options: OpenOptions): Stream {
    if (options.access !== 'read' || options.create) throw new HostError('Permission denied');
    return streamOf(this.answer(`open ${path}`, () => contentsOf(this.files.open?.(path, options) ?? absent())));
  }

  readDirectory(path: string): string[] {
    return [...this.answer(`list ${path}`, () => this.files.readDirectory?.(path).toSorted() ?? absent())];
  }

  currentDirectory(): string {
    return this.files.currentDirectory?.() ?? absent();
  }

  haveChanged(): boolean {
    return [...this.answers.values()].some(({ ask, value }) => !isSame(outcomeOf(ask), value));
  }

  private answer<Value>(question: string, ask: () => Value): Value {
    const answer = this.answers.get(question) ?? { ask, value: outcomeOf(ask) };
    this.answers.set(question, answer);
    if (answer.value instanceof HostError) throw answer.value;
    return answer.value as Value;
  }
}
