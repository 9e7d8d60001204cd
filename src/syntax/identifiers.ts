/** Identifiers beyond ASCII. OCaml admits the letters of Latin-9, written in UTF-8, composed or not. */
import { fail } from '../diagnostics/diagnostic.ts';
import type { Location } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/syntax.ts';
import { encodeUtf8 } from '../diagnostics/text.ts';

const FOREIGN_CHARACTER = /[^\w'À-ÖØ-öø-ÿŠšŽžŒœŸẞ]/u;
const CAPITAL = /^[A-ZÀ-ÖØ-ÞŠŽŒŸẞ]/;
const LETTER_WITH_ACCENT = /[A-Za-z][\u0300-\u030c\u0327]/g;

export interface Identifier {
  readonly name: string;
  readonly isCapitalised: boolean;
}

/** Gives nothing if the bytes are not valid UTF-8. */
function decodeUtf8(bytes: string): string | undefined {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return undefined;
  }
}

/** Checks and normalises the spelling of an identifier, so that `é` is one name however it was typed. */
export function readIdentifier(bytes: string, location: Location): Identifier {
  if (!/[\x80-\xff]/.test(bytes)) return { name: bytes, isCapitalised: CAPITAL.test(bytes) };
  const decoded = decodeUtf8(bytes) ?? fail(location, messages.identifierNotUtf8());
  const composed = decoded.replace(LETTER_WITH_ACCENT, (pair) => {
    const letter = pair.normalize('NFC');
    return FOREIGN_CHARACTER.test(letter) ? pair : letter;
  });
  const foreign = FOREIGN_CHARACTER.exec(composed)?.[0].codePointAt(0);
  if (foreign !== undefined) fail(location, messages.foreignCharacter(foreign));
  return { name: composed.replace(/[^\w']/g, encodeUtf8), isCapitalised: CAPITAL.test(composed) };
}
