/** Hands a parsed format to OCaml code. The tags and field orders are those of the types in camlinternalFormat.ml. */

import { block1, block2, listOf, makeBlock } from '../blocks.ts';
import { failWith } from '../exceptions.ts';
import {
  type Amount,
  type Conversion,
  type FormatPiece,
  type FormatSlot,
  FormatSyntaxError,
  formatSlots,
  parseFormat,
} from '../format-string.ts';
import { intOfFloat } from '../integers.ts';
import type { Value } from '../values.ts';
import { type PrimitiveTable, statefulPrimitive } from './primitive.ts';

/** A program can build formats without end, so the cache starts again when it holds this many. */
const CACHE_CAPACITY = 4096;

const PIECE = { flush: 0, plainInt: 1, plainString: 2 };
const PIECE_TAG = { text: 0, conversion: 1, directive: 2 };
const DIRECTIVE = { mark: 0, labelStart: 1 };
const DIRECTIVE_TAG = { break: 0, size: 1, openBox: 2, openTag: 3, labelEnd: 4 };
const ALIGNMENT = { right: 0, left: 1, zeros: 2 };
const KIND = {
  int: 0,
  int32: 1,
  int64: 2,
  nativeint: 3,
  float: 4,
  string: 5,
  char: 6,
  nextChar: 7,
  bool: 8,
  counter: 9,
  charSet: 10,
  printer: 11,
  action: 12,
  reader: 13,
  format: 14,
  substitution: 15,
};

const SHAPE_OF_SLOT = {
  int: '%i',
  int32: '%li',
  int64: '%Li',
  nativeint: '%ni',
  float: '%f',
  string: '%s',
  char: '%c',
  bool: '%B',
  printer: '%a',
  action: '%t',
  reader: '%r',
  ignoredReader: '%_r',
};

/** The simplest format with these slots. Two formats have the same type when they have the same shape. */
function shapeOf(slots: readonly FormatSlot[]): string {
  const shapes = slots.map((slot) => {
    if (!('slots' in slot)) return SHAPE_OF_SLOT[slot.kind];
    const inner = shapeOf(slot.slots);
    return slot.kind === 'format' ? `%{${inner}%}` : slot.kind === 'substitution' ? `%(${inner}%)` : inner;
  });
  return shapes.join('');
}

/** The slots, each substitution followed by those of the format that it brings in. */
function expand(slots: readonly FormatSlot[]): FormatSlot[] {
  return slots.flatMap((slot) => ('slots' in slot && slot.kind !== 'format' ? [slot, ...expand(slot.slots)] : [slot]));
}

function argumentCount({ kind }: FormatSlot): number {
  return kind === 'printer' ? 2 : kind === 'ignoredReader' || kind === 'ignoredSubstitution' ? 0 : 1;
}

function encodeAmount(amount: Amount): Value {
  return amount === undefined ? 0 : amount === '*' ? 1 : block1(0, intOfFloat(amount));
}

/** The format, as C writes it, that gives the digits of a number. Width is left to the OCaml side. */
function numberFormat({ kind, letter, sign, alternate, precision }: Conversion): string {
  if (kind === 'counter') return '%u';
  if (kind === 'float') {
    return `%${sign}.${precision ?? (letter === 'F' ? 12 : 6)}${letter === 'F' ? 'g' : letter}`;
  }
  return `%${'di'.includes(letter) ? sign : alternate && letter !== 'u' ? '#' : ''}${letter === 'i' ? 'd' : letter}`;
}

function detailOf(conversion: Conversion): string {
  const { members, inner } = conversion;
  if (inner !== undefined) return shapeOf(formatSlots(inner));
  if (members === undefined) return numberFormat(conversion);
  return Array.from({ length: 256 }, (_, code) => (members.includes(String.fromCharCode(code)) ? '1' : '0')).join('');
}

function encodeConversion(conversion: Conversion): Value {
  const { kind, letter, ignored, alignment, sign, alternate, width, precision } = conversion;
  if (!ignored && !alternate && sign === '' && width === undefined && precision === undefined) {
    if (kind === 'int' && letter === 'd') return PIECE.plainInt;
    if (letter === 's') return PIECE.plainString;
  }
  const fields = [
    KIND[kind],
    letter.charCodeAt(0),
    encodeAmount(width),
    encodeAmount(precision),
    detailOf(conversion),
    ALIGNMENT[alignment],
    (sign || '-').charCodeAt(0),
    Number(alternate),
    Number(ignored),
  ];
  return block1(PIECE_TAG.conversion, makeBlock(0, fields));
}

function directive(source: string, meaning: Value): Value {
  return block2(PIECE_TAG.directive, source, meaning);
}

function encodeOpening(kind: 'openBox' | 'openTag', label: readonly FormatPiece[]): Value[] {
  const source = kind === 'openBox' ? '@[' : '@{';
  if (label.every((piece) => piece.kind === 'text')) {
    const text = label.map((piece) => piece.text).join('');
    return [directive(source + text, block1(DIRECTIVE_TAG[kind], text))];
  }
  const end = directive('', block1(DIRECTIVE_TAG.labelEnd, source.charCodeAt(1)));
  return [directive(source, DIRECTIVE.labelStart), ...label.flatMap(encodePiece), end];
}

function encodePiece(piece: FormatPiece): Value[] {
  switch (piece.kind) {
    case 'text':
      return [block1(PIECE_TAG.text, piece.text)];
    case 'flush':
      return [PIECE.flush];
    case 'mark':
      return [directive(piece.source, DIRECTIVE.mark)];
    case 'break':
      return [directive(piece.source, block2(DIRECTIVE_TAG.break, intOfFloat(piece.spaces), intOfFloat(piece.offset)))];
    case 'size':
      return [directive(piece.source, block1(DIRECTIVE_TAG.size, intOfFloat(piece.size)))];
    case 'openBox':
    case 'openTag':
      return encodeOpening(piece.kind, piece.label);
    default:
      return [encodeConversion(piece)];
  }
}

function encodeFormat(text: string): Value {
  try {
    const pieces = parseFormat(text, 'lenient');
    const slots = formatSlots(pieces);
    const expanded = expand(slots);
    const arity = expanded.reduce((count, slot) => count + argumentCount(slot), 0);
    const readers = expanded.filter(({ kind }) => kind === 'reader' || kind === 'ignoredReader').length;
    return makeBlock(0, [listOf(pieces.flatMap(encodePiece)), arity, readers, shapeOf(slots)]);
  } catch (error) {
    if (error instanceof FormatSyntaxError) failWith(error.message);
    throw error;
  }
}

export const formatPrimitives = {
  camlet_format_parse: statefulPrimitive('v>v', () => {
    const cache = new Map<string, Value>();
    return (text: string) => {
      let format = cache.get(text);
      if (format === undefined) {
        if (cache.size >= CACHE_CAPACITY) cache.clear();
        format = encodeFormat(text);
        cache.set(text, format);
      }
      return format;
    };
  }),
} satisfies PrimitiveTable;
