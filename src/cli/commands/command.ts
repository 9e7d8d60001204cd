/** What the commands have in common. */

import type { Argv } from 'yargs';
import { type Flag, LANGUAGE_FLAGS, type LanguageOptions } from '../../invocation/flags.ts';
import type { Host } from '../../runtime/host.ts';
import type { Library } from '../../units/compiled-unit.ts';

/**
 * The language flags are read before yargs sees the arguments, since it cannot read `-w -8` as `ocaml` does.
 * What yargs gives a command is Unicode; what is here, and what the host takes, is bytes.
 */
export interface CommandContext {
  readonly host: Host;
  readonly library: Library;
  readonly language: LanguageOptions;
  /** The words that gave `language`, fit to go before the other arguments of a run. */
  readonly languageArgs: readonly string[];
  /** Sets the status with which camlet exits once the handler has finished. It is 0 otherwise. */
  setStatus(status: number): void;
}

const NAME_WIDTH = 20;

export function flagsHelp<Options>(title: string, flags: readonly Flag<Options>[]): string {
  const shown = flags.filter(({ help }) => help !== undefined);
  const lines = shown.map(({ name, parameter = '', help }) => `  ${`${name} ${parameter}`.padEnd(NAME_WIDTH)}${help}`);
  return [`${title}:`, ...lines].join('\n');
}

/** Lists the language flags in a command's help. */
export function withLanguageFlags<Options>(parser: Argv<Options>): Argv<Options> {
  return parser.epilogue(flagsHelp('Language flags', LANGUAGE_FLAGS));
}
