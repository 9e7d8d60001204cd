/** A toplevel's own table of open files, under its channels and `Unix`. Its methods throw `HostError`. */
import { type Host, HostError, type Stream } from './host.ts';

export const BAD_DESCRIPTOR = 'Bad file descriptor';
export const NOT_SEEKABLE = 'Illegal seek';

const STANDARD_COUNT = 3;

/** C's usual limit. It keeps `duplicate` from making a huge table. */
const MOST_DESCRIPTORS = 2 ** 20;

/** What a descriptor shares with its duplicates. */
interface OpenFile {
  readonly stream: Stream;
  descriptorCount: number;
  isBlocking: boolean;
}

function openFile(stream: Stream): OpenFile {
  return { stream, descriptorCount: 1, isBlocking: true };
}

export class Descriptors {
  private readonly files: (OpenFile | undefined)[];
  private readonly standard: readonly OpenFile[];
  /** No lower number is free. */
  private firstFree = STANDARD_COUNT;
  /** Set once there are threads. It throws `InputNotReady` to let them run in place of a read that would wait. */
  beforeRead: ((stream: Stream) => void) | undefined = undefined;

  constructor({ stdin, stdout, stderr }: Host) {
    this.standard = [stdin, stdout, stderr].map((stream) => openFile(stream ?? {}));
    this.files = [...this.standard];
  }

  /** Whether a standard descriptor now stands for another file. */
  get isRedirected(): boolean {
    return this.standard.some((file, descriptor) => (this.files[descriptor] ?? file) !== file);
  }

  /** The input, output and errors that a child process would inherit. */
  get standardStreams(): Stream[] {
    return this.standard.map((_, descriptor) => this.files[descriptor]?.stream ?? {});
  }

  add(stream: Stream): number {
    return this.insert(openFile(stream));
  }

  file(descriptor: number): OpenFile {
    const file = typeof descriptor === 'number' ? this.files[descriptor] : undefined;
    if (!file) throw new HostError(BAD_DESCRIPTOR);
    return file;
  }

  stream(descriptor: number): Stream {
    return this.file(descriptor).stream;
  }

  isTerminal(descriptor: number): boolean {
    return this.files[descriptor]?.stream?.isTerminal?.() ?? false;
  }

  duplicate(descriptor: number): number {
    const file = this.file(descriptor);
    file.descriptorCount++;
    return this.insert(file);
  }

  /** Closes `target` if it is open, and makes it a duplicate. */
  redirect(source: number, target: number): void {
    const file = this.file(source);
    if (!(Number.isInteger(target) && target >= 0 && target < MOST_DESCRIPTORS)) throw new HostError(BAD_DESCRIPTOR);
    const replaced = this.files[target];
    file.descriptorCount++;
    this.files[target] = file;
    if (replaced) this.release(replaced);
  }

  close(descriptor: number): void {
    const file = this.file(descriptor);
    this.files[descriptor] = undefined;
    if (descriptor >= STANDARD_COUNT) this.firstFree = Math.min(this.firstFree, descriptor);
    this.release(file);
  }

  private insert(file: OpenFile): number {
    while (this.files[this.firstFree]) this.firstFree++;
    this.files[this.firstFree] = file;
    return this.firstFree;
  }

  private release(file: OpenFile): void {
    if (--file.descriptorCount === 0) file.stream.close?.();
  }
}
