/** The explanations of literals, for reading. */
import { type Location, positionAt, textAt } from '../diagnostics/location.ts';
import { placeLines, type RenderOptions } from '../diagnostics/render.ts';
import { decodeText, encodeUtf8 } from '../diagnostics/text.ts';
import type { LiteralExplanation } from './explain.ts';
import { encloses } from './reasons.ts';

/** The longest piece of source that a reason quotes. */
const QUOTED_LENGTH = 40;

const STORAGE = {
  flat: 'flat',
  boxed: 'boxed',
  dynamic: 'decided at run time: flat if the elements are floats',
} as const;

function at({ source, start }: Location): string {
  const { line, column } = positionAt(source, start);
  return `at ${line}:${column}`;
}

/** Quotes the text at a place if it is short, and otherwise calls it `otherwise`. */
function cite(location: Location, otherwise: string): string {
  const text = textAt(location);
  const isQuotable = text.length <= QUOTED_LENGTH && !/[^ -~\x80-\xff]/.test(text);
  return `${isQuotable ? `"${text}"` : otherwise} ${at(location)}`;
}

/** As bytes. */
export function reasonText({ reason, location }: LiteralExplanation): string {
  switch (reason.kind) {
    case 'default':
      return 'by default, since no type was known here';
    case 'inference':
      return 'inferred from the code around it';
    case 'annotation':
      return `the annotation ${cite(reason.location, 'that starts')}`;
    case 'pattern':
      return `the type of the pattern ${cite(reason.location, 'that starts')}`;
    case 'scrutinee':
      return `the type of the value matched, ${cite(reason.location, 'which starts')}`;
    case 'earlier':
      return `the type of ${cite(reason.location, 'the code')}, which was checked earlier`;
    case 'field':
    case 'constructor':
      return `the declaration of the ${reason.kind} ${reason.name}`;
    case 'parameter': {
      const isIndexing = encloses(reason.location, location);
      return `parameter ${reason.name} of ${isIndexing ? 'the index operator' : cite(reason.location, 'the function')}`;
    }
  }
}

/** Each with its heading, as bytes. The first is the type. */
export function explanationRows(literal: LiteralExplanation): string[][] {
  const { position, type, kind, storage, builders, principal } = literal;
  return [
    [position, type],
    ['kind', builders.length > 0 ? `${kind}, built by ${builders.join(' and ')}` : kind],
    ...(storage ? [['storage', STORAGE[storage]]] : []),
    ['why', reasonText(literal)],
    ['principal', principal === undefined ? 'unknown: -principal stops at an earlier error' : principal ? 'yes' : 'no'],
  ];
}

function entry(literal: LiteralExplanation, options: RenderOptions): string {
  const lines = explanationRows(literal).map(
    ([heading, text]) => `  ${heading.padEnd('expression'.length)}  ${decodeText(text)}`,
  );
  return `${[...placeLines(literal.location, options), ...lines].join('\n')}\n`;
}

/** As bytes, in UTF-8. */
export function renderExplanations(literals: readonly LiteralExplanation[], options: RenderOptions): string {
  return encodeUtf8(literals.map((literal) => entry(literal, options)).join('\n'));
}
