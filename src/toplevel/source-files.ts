import type { Source } from '../diagnostics/location.ts';
import { stringOfBytes } from '../runtime/bytes.ts';
import { type Host, HostError } from '../runtime/host.ts';

export function isFile({ files }: Host, path: string): boolean {
  try {
    return files?.kind?.(path) === 'file';
  } catch (error) {
    if (error instanceof HostError) return false;
    throw error;
  }
}

/** Throws a `HostError` if the file cannot be read. */
export function readSource({ files }: Host, path: string): Source {
  const stream = files?.open?.(path, {
    access: 'read',
    create: false,
    truncate: false,
    exclusive: false,
    permissions: 0,
  });
  if (!stream?.read) throw new HostError('Permission denied');
  try {
    const buffer = new Uint8Array(65536);
    let text = '';
    for (let count = stream.read(buffer); count > 0; count = stream.read(buffer))
      text += stringOfBytes(buffer, 0, count);
    return { name: path, text };
  } finally {
    stream.close?.();
  }
}
