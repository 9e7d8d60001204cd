/** The directives that load compiled libraries in OCaml. What camlet has of those is always there. */
import type { Message } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/units.ts';
import { BUILT_IN_PACKAGES, isBuiltInArchive, isBuiltInPackage } from '../../units/packages.ts';

/** `#use` of this gives OCaml its `#require`, which camlet has from the start. */
export const FINDLIB_SCRIPT = 'topfind';

/** Why a directive with this argument cannot be accepted. Any other directive gives nothing. */
export function loadingFault(directive: string, argument: string): Message | undefined {
  if (directive === 'require') {
    const unknown = argument.match(/[^\s,]+/g)?.find((name) => !isBuiltInPackage(name));
    return unknown === undefined ? undefined : messages.unknownPackage(unknown, BUILT_IN_PACKAGES);
  }
  const isRefused = (directive === 'load' || directive === 'load_rec') && !isBuiltInArchive(argument);
  return isRefused ? messages.compiledFile(argument, BUILT_IN_PACKAGES) : undefined;
}
