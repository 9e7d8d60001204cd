/** What a user is told when JavaScript itself gives up. */
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Location } from '../diagnostics/location.ts';
import { encodeUtf8 } from '../diagnostics/text.ts';
import type { Host } from '../runtime/host.ts';

/** For a stack overflow while parsing or checking. */
export function nestedTooDeeply(location: Location): Diagnostic {
  const hints = ['Split it into smaller definitions.'];
  return { severity: 'error', location, text: 'This code is nested too deeply for camlet.', hints };
}

/** For an `InternalFault` or any other unexpected error: one line of bytes, unless CAMLET_BACKTRACE asks for more. */
export function faultText(error: unknown, host?: Host): string {
  const [cause] = (error instanceof Error ? error.message : 'an OCaml exception escaped').split('\n');
  const trace = error instanceof Error && host?.environmentVariable?.('CAMLET_BACKTRACE') ? `${error.stack}\n` : '';
  return encodeUtf8(
    `Internal error: ${cause}. This is a bug in camlet, unless the program breaks its types with Obj or external.\n${trace}`,
  );
}
