/** The attributes that mean something to the checker. The others are ignored, as in OCaml. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { badTailCallClaim } from '../../diagnostics/messages/expressions.ts';
import * as messages from '../../diagnostics/messages/names.ts';
import type { Attribute } from '../../syntax/tree.ts';
import { EXTENSIONS, type Settings, type TypingContext } from '../environment/context.ts';

type Attributes = readonly Attribute[] | undefined;

export function plainName({ name }: Attribute): string {
  return name.startsWith('ocaml.') ? name.slice('ocaml.'.length) : name;
}

export function findAttribute(attributes: Attributes, name: string): Attribute | undefined {
  return attributes?.find((attribute) => plainName(attribute) === name);
}

export function hasAttribute(attributes: Attributes, name: string): boolean {
  return findAttribute(attributes, name) !== undefined;
}

/** In the order of their categories, each with all its texts. */
export function alertsOf(attributes: Attributes): [string, string][] | undefined {
  const texts = new Map<string, string[]>();
  for (const attribute of attributes ?? []) {
    const name = plainName(attribute);
    const category = name === 'deprecated' ? name : name === 'alert' && !attribute.isIrregular && attribute.word;
    if (category) texts.set(category, [...(texts.get(category) ?? []), ...(attribute.text ? [attribute.text] : [])]);
  }
  if (texts.size === 0) return undefined;
  return [...texts]
    .map(([category, all]): [string, string] => [category, all.join('\n')])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

export function applyAttribute(context: TypingContext, settings: Settings, attribute: Attribute): Settings {
  const name = plainName(attribute);
  const { text, location } = attribute;
  if (name === 'camlet.extension') {
    const extension = EXTENSIONS.find((known) => known === text);
    if (!extension) fail(location, messages.unknownExtension(text ?? '', EXTENSIONS));
    return { ...settings, extensions: [...settings.extensions, extension] };
  }
  if (name === 'ppwarning' && !context.seenAttributes.has(attribute)) {
    context.seenAttributes.add(attribute);
    context.withSettings(settings, () =>
      context.warn(attribute.textLocation ?? location, 'preprocessor', { text: text ?? '' }),
    );
  }
  const change = name === 'warning' ? 'withWarnings' : name === 'warnerror' ? 'withErrors' : 'withAlerts';
  if (change === 'withAlerts' && (name !== 'alert' || (attribute.word && !attribute.isIrregular))) return settings;
  const warnings = text === undefined ? undefined : settings.warnings[change](text);
  if (!warnings && !context.seenAttributes.has(attribute))
    context.warn(location, 'attribute-payload', messages.badPayload(name));
  context.seenAttributes.add(attribute);
  return warnings ? { ...settings, warnings } : settings;
}

const INLINING_WORDS = [undefined, 'always', 'never', 'hint'];

/** The attributes that steer OCaml's compiler change nothing here, but misusing one draws the same warnings. */
function checkCompilerAttributes(context: TypingContext, attributes: readonly Attribute[]): void {
  const seen = new Set<string>();
  for (const attribute of attributes) {
    const name = plainName(attribute);
    const { nameLocation, word } = attribute;
    if (context.seenAttributes.has(attribute)) continue;
    if (!['inline', 'inlined', 'specialise', 'specialised', 'tailcall', 'local'].includes(name)) continue;
    context.seenAttributes.add(attribute);
    if (seen.has(name)) context.warn(nameLocation, 'duplicated-attribute', messages.duplicatedAttribute(name));
    else if (name.startsWith('inline') && !INLINING_WORDS.includes(word))
      context.warn(nameLocation, 'attribute-payload', messages.badInlining(name));
    else if (name === 'tailcall' && ![undefined, 'true', 'false'].includes(word))
      context.warn(nameLocation, 'attribute-payload', badTailCallClaim());
    seen.add(name);
  }
}

/** Runs `work` under the warning settings that the attributes ask for. Of two that disagree, the first wins. */
export function withAttributes<Result>(context: TypingContext, attributes: Attributes, work: () => Result): Result {
  if (!attributes) return work();
  checkCompilerAttributes(context, attributes);
  const settings = attributes.reduceRight(
    (sofar, attribute) => applyAttribute(context, sofar, attribute),
    context.settings,
  );
  return context.withSettings(settings, work);
}
