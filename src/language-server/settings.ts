/** The options that an editor sends: `{ "principal": true, "extensions": ["comprehensions"], "warnings": "+a-4" }`. */
import { encodeUtf8 } from '../diagnostics/text.ts';
import { DEFAULT_SETTINGS, EXTENSIONS, type Extension, type Settings } from '../typing/environment/context.ts';

const isExtension = (name: unknown): name is Extension => EXTENSIONS.some((known) => known === name);

/** What is left out stays as in `base`. So does what is wrong, and `complain` is told. */
export function settingsFrom(options: object, base = DEFAULT_SETTINGS, complain: (problem: string) => void): Settings {
  const { principal, extensions, warnings } = options as Record<string, unknown>;
  let settings = base;
  if (typeof principal === 'boolean') settings = { ...settings, principal };
  else if (principal !== undefined) complain('"principal" must be true or false.');

  if (Array.isArray(extensions) && extensions.every(isExtension)) settings = { ...settings, extensions };
  else if (extensions !== undefined) complain(`"extensions" must be a list of names among ${EXTENSIONS.join(', ')}.`);

  const chosen = typeof warnings === 'string' && settings.warnings.withWarnings(encodeUtf8(warnings));
  if (chosen) settings = { ...settings, warnings: chosen };
  else if (warnings !== undefined) complain('"warnings" must be a list as for -w, such as "+a-4".');
  return settings;
}
