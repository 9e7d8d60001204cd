/** From text to syntax tree. A fault is thrown as a `CompileError`, at the place where OCaml reports it. */

import type { WarningSink } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import { parse } from './driver.ts';
import type { Phrase, SignatureItem, StructureItem } from './tree.ts';

function afterShebang({ text }: Source): number {
  return /^#![^\n]*/.exec(text)?.[0].length ?? 0;
}

/**
 * A script, or a file given to `#use`. As in OCaml, the whole of it is parsed before any of it runs, and each item
 * is a phrase of its own, which runs before the next is checked.
 */
export function parseScript(source: Source, warn: WarningSink): Phrase[] {
  return parse('a_script', source, afterShebang(source), warn);
}

export function parseStructure(source: Source, warn: WarningSink): StructureItem[] {
  return parse('a_structure', source, afterShebang(source), warn);
}

export function parseSignature(source: Source, warn: WarningSink): SignatureItem[] {
  return parse('a_signature', source, 0, warn);
}

/** Toplevel phrases, such as a piece from the `PhraseSplitter`. The last may lack its `;;`; empty ones are left out. */
export function parsePhrases(source: Source, warn: WarningSink): Phrase[] {
  return parse('toplevel_input', source, 0, warn);
}
