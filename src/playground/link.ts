/** A program in a URL's fragment: `#v=1&code=...&switches=principal,comprehensions`. The code is deflated UTF-8, in base64url. */
import { namesOfSwitches, type Program, switchesNamed } from './program.ts';

const VERSION = '1';

/** A short link can inflate a thousandfold. */
const MOST_BYTES = 1 << 20;

async function transformed(
  bytes: Uint8Array<ArrayBuffer>,
  transform: CompressionStream | DecompressionStream,
): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough(transform).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > MOST_BYTES) throw new RangeError('too long');
  }
  return new Blob(chunks);
}

/** Gives nothing if the program is too long for a link. */
export async function fragmentOf({ text, switches }: Program): Promise<string | undefined> {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MOST_BYTES) return undefined;
  const deflated = new Uint8Array(await (await transformed(bytes, new CompressionStream('deflate'))).arrayBuffer());
  const base64 = btoa(Array.from(deflated, (byte) => String.fromCharCode(byte)).join(''));
  const code = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const names = namesOfSwitches(switches);
  return `#v=${VERSION}&code=${code}${names.length > 0 ? `&switches=${names}` : ''}`;
}

export async function readFragment(fragment: string): Promise<Program | 'none' | 'newer' | 'damaged'> {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has('v') && !fields.has('code')) return 'none';
  if (fields.get('v') !== VERSION) return Number(fields.get('v')) > Number(VERSION) ? 'newer' : 'damaged';
  try {
    const binary = atob((fields.get('code') ?? '').replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const text = await (await transformed(bytes, new DecompressionStream('deflate'))).text();
    return { text, switches: switchesNamed(fields.get('switches')?.split(',') ?? []) };
  } catch {
    return 'damaged';
  }
}
