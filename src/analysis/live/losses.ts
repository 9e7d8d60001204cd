/** The names that rejected definitions would have bound. A later fault that comes of their absence is not reported. */
import { type Location, textAt } from '../../diagnostics/location.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { Namespace } from '../../typing/environment/entries.ts';
import { type Definition, outlineOf } from './outline.ts';
import type { Element } from './pieces.ts';

export type Loss =
  /** `from` is where it would have come into scope. It is absent once the module around it has ended. */
  | { readonly kind: 'name'; readonly namespace: Namespace; readonly name: string; readonly from?: Location }
  /** A module could not be opened or included, and any name might have been its. */
  | { readonly kind: 'open' | 'include' };

const BINDERS: Readonly<Record<string, Namespace>> = {
  let: 'value',
  rec: 'value',
  and: 'value',
  val: 'value',
  external: 'value',
  type: 'type',
  module: 'module',
  exception: 'constructor',
  '|': 'constructor',
};

const NAME = /^(?:[A-Za-z_\x80-\xff][\w'.\x80-\xff]*|[!$%&*+\-./:<=>?@^|~#]+)$/;

function lossesOf({ namespace, name, members }: Definition): Loss[] {
  const inner = namespace === 'type' || namespace === 'constructor' ? members.flatMap(lossesOf) : [];
  return [{ kind: 'name', namespace, name: name.text, from: name.location }, ...inner];
}

/** What an item would have bound. */
export function lossesIn(element: Element): Loss[] {
  if (element.kind === 'open' || element.kind === 'include') return [{ kind: element.kind }];
  return outlineOf([element]).flatMap(lossesOf);
}

/** A guess at what tokens that could not be parsed would have bound. Guessing too much only hides an error for now. */
export function lossesAmong(tokens: readonly Token[]): Loss[] {
  return tokens.flatMap(({ type, text, location }, index): Loss[] => {
    if (type === 'open' || type === 'include') return tokens[index - 1]?.type === 'let' ? [] : [{ kind: type }];
    const [before, after] = [tokens[index - 1]?.type, tokens[index + 1]?.type];
    if ((type !== 'lowercase' && type !== 'uppercase') || after === '.') return [];
    const namespace = BINDERS[before];
    if (namespace) return [{ kind: 'name', namespace, name: text, from: location }];
    const mayBind = type === 'uppercase' || after === ':' || after === '=' || after === ',';
    return mayBind ? [{ kind: 'name', namespace: 'field', name: text }] : [];
  });
}

/** What is still missed once the module with these losses has ended. */
export function lossesOutside(losses: readonly Loss[], module: string | undefined): Loss[] {
  return losses.flatMap((loss): Loss[] => {
    if (loss.kind === 'name') return [{ ...loss, from: undefined }];
    return loss.kind === 'include' && module ? [{ kind: 'name', namespace: 'module', name: module }] : [];
  });
}

export function isName(location: Location): boolean {
  return NAME.test(textAt(location));
}

/** Whether a name that could not be resolved may be a lost one, or a member of one. */
export function mayBeLost(losses: readonly Loss[], name: Location): boolean {
  const text = textAt(name);
  const parts = [text, ...text.split('.')];
  return losses.some((loss) => loss.kind !== 'name' || parts.includes(loss.name));
}

/** Whether a name found an older declaration, which a lost one would have hidden. */
export function isHiddenByLoss(losses: readonly Loss[], namespace: Namespace, name: string, found: Location): boolean {
  return losses.some((loss) => {
    if (loss.kind !== 'name' || loss.name !== name || loss.namespace !== namespace || !loss.from) return false;
    return found.source.name !== loss.from.source.name || found.start < loss.from.start;
  });
}
