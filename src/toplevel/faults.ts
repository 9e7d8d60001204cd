/** What a user is told when JavaScript itself gives up. */
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Location } from '../diagnostics/location.ts';
import { encodeUtf8 } from '../diagnostics/text.ts';

/** For a stack overflow while parsing or checking. */
export function nestedTooDeeply(location: Location): Diagnostic {
  const hints = ['Split it into smaller definitions.'];
  return { severity: 'error', location, text: 'This code is nested too deeply for camlet.', hints };
}

/** One line of bytes, with its newline, for an `InternalFault` or any other unexpected error. */
export function faultText(error: unknown): string {
  const [cause] = (error instanceof Error ? error.message : 'an OCaml exception escaped').split('\n');
  return encodeUtf8(`Internal error: ${cause}. This is a bug in camlet, not in your program.\n`);
}
