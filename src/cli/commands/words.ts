/**
 * Sees to it that every word is used or refused. Left to itself, yargs takes a last `help` for the flag, sets aside
 * what follows `--`, reads `--json=yes` as false, and drops the value of `--files` if there are other files.
 */
import { encodeUtf8, type UnicodeString } from '../../diagnostics/text.ts';
import { UsageError } from '../../invocation/flags.ts';

/** No argument of a process can hold this. Before a word, it makes that plain text to yargs. */
const SHIELD = '\0';

/** What the commands call their own words. yargs takes these for flags too. */
const POSITIONALS: Readonly<Record<string, string>> = { check: 'files', explain: 'files', test: 'paths' };

type Parsed = Record<string, unknown>;

export function unshielded(text: UnicodeString): UnicodeString {
  return text.replaceAll(SHIELD, '');
}

function flagIn(word: UnicodeString): { readonly name?: string; readonly value?: string } {
  const [, name, value] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
  return { name, value };
}

function refuse(problem: UnicodeString): never {
  throw new UsageError(encodeUtf8(problem));
}

/** The words as yargs is to see them. The first is the command. */
export function shielded(words: readonly UnicodeString[], isPath: (word: UnicodeString) => boolean): UnicodeString[] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const positional = POSITIONALS[words[0]];
  const before = words.slice(0, end).flatMap((word) => {
    const { name, value } = flagIn(word);
    if (positional && name === `no-${positional}`) refuse(`unknown flag '${word}'`);
    if (positional && name === positional) return value === undefined ? [] : [SHIELD + value];
    // After a switch, yargs takes `true` or `false` for its value.
    return word === 'help' || (/^(true|false)$/.test(word) && isPath(word)) ? [SHIELD + word] : [word];
  });
  return [...before, ...words.slice(end + 1).map((word) => SHIELD + word)];
}

/** A middleware for before validation, which also takes the shields off. */
export function checkWords(words: readonly UnicodeString[]): (parsed: Parsed) => void {
  return (parsed) => {
    const values = Object.values(parsed).flat();
    for (const word of words) {
      const { name, value = 'true' } = flagIn(word);
      if (name === undefined) continue;
      // yargs would take the next word as an unknown flag's value, and then complain that a file is missing.
      if (values.includes(word)) refuse(`unknown flag '${word}'`);
      if (typeof parsed[name] === 'boolean' && !/^(true|false)$/.test(value))
        refuse(`${word.split('=')[0]} takes no argument`);
    }
    const restored = (value: unknown): unknown => (typeof value === 'string' ? unshielded(value) : value);
    for (const [key, value] of Object.entries(parsed))
      parsed[key] = Array.isArray(value) ? value.map(restored) : restored(value);
  };
}

/** The first word that was given for a command to work on, if there is one. */
export function firstOperand(parsed: Parsed): UnicodeString | undefined {
  const given = [parsed._].flat().slice(1);
  const [word] = [...Object.values(POSITIONALS).flatMap((name) => parsed[name] ?? []), ...given];
  return word === undefined ? undefined : unshielded(String(word));
}
