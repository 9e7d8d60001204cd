/** Documents are known to the editor by URIs, and to camlet by paths, as bytes. */
import { decodeText, encodeUtf8 } from '../diagnostics/text.ts';

/** A document that is no file, such as a new buffer, lies in a folder that does not exist. */
const NO_FOLDER = '/(unsaved)/';

export function pathOf(uri: string): string {
  const [, host, path] = /^file:(?:\/\/([^/]*))?(\/.*)$/i.exec(uri) ?? [];
  if (path === undefined) return NO_FOLDER + encodeUtf8(uri).replaceAll('/', '%2F');
  const bytes = encodeUtf8(path).replace(/%([\da-f]{2})/gi, (_, code) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
  return host && host !== 'localhost' ? `//${host}${bytes}` : bytes.replace(/^\/(?=[a-z]:\/)/i, '');
}

/** Nothing for a name that is not an absolute path, such as that of text which camlet made up. */
export function uriOf(path: string): string | undefined {
  if (!/^(?:[a-z]:)?[/\\]/i.test(path)) return undefined;
  const steps = decodeText(path).split(/^[a-z]:/i.test(path) ? /[/\\]/ : '/');
  const encoded = steps.map(encodeURIComponent).join('/');
  return path.startsWith('//') ? `file:${encoded}` : `file://${encoded.replace(/^([a-z])%3A/i, '/$1:')}`;
}
