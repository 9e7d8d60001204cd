/**
 * The syntax of format strings, shared by the checker, which types a literal from its slots, and the runtime, which
 * interprets its pieces.
 */
import { escapeString } from './bytes.ts';
import { findClash, findMeaninglessFlag, normalise, type WrittenFlags } from './format-flags.ts';

/**
 * A flag or width that means nothing for its conversion is an error in a literal (`strict`), and is dropped from a
 * format that is read at run time (`lenient`), as in OCaml.
 */
export type Strictness = 'strict' | 'lenient';

/** `'*'` is taken from an argument. */
export type Amount = number | '*' | undefined;

export type ConversionKind =
  | 'int'
  | 'int32'
  | 'int64'
  | 'nativeint'
  | 'float'
  | 'string'
  | 'char'
  | 'nextChar'
  | 'bool'
  | 'counter'
  | 'charSet'
  | 'printer'
  | 'action'
  | 'reader'
  | 'format'
  | 'substitution';

export interface Conversion {
  readonly kind: ConversionKind;
  /** The character that names the conversion: `x` in `%08lx`. */
  readonly letter: string;
  /** Has the `_` flag: it is scanned and thrown away. */
  readonly ignored: boolean;
  readonly alignment: 'right' | 'left' | 'zeros';
  readonly sign: '' | '+' | ' ';
  /** Has the `#` flag. */
  readonly alternate: boolean;
  readonly width: Amount;
  readonly precision: Amount;
  /** The characters that `%[...]` accepts, in order. */
  readonly members?: string;
  /** What stands inside `%{...%}` or `%(...%)`. */
  readonly inner?: readonly FormatPiece[];
}

/** An `@` sequence. Only Format obeys it; Printf and Scanf treat it as text. */
export type Directive =
  | { readonly kind: 'break'; readonly source: string; readonly spaces: number; readonly offset: number }
  | { readonly kind: 'size'; readonly source: string; readonly size: number }
  /** `@` and one more character, or `@%` for `@%%`. */
  | { readonly kind: 'mark'; readonly source: string }
  /** `label` is the `<...>` that follows, brackets included, or is empty. */
  | { readonly kind: 'openBox' | 'openTag'; readonly label: readonly FormatPiece[] };

export type FormatPiece =
  { readonly kind: 'text'; readonly text: string } | { readonly kind: 'flush' } | Conversion | Directive;

export type FormatSlot =
  | {
      readonly kind:
        | 'int'
        | 'int32'
        | 'int64'
        | 'nativeint'
        | 'float'
        | 'string'
        | 'char'
        | 'bool'
        | 'printer'
        | 'action'
        | 'reader'
        | 'ignoredReader';
    }
  | { readonly kind: 'format' | 'substitution' | 'ignoredSubstitution'; readonly slots: FormatSlot[] };

export class FormatSyntaxError extends Error {
  constructor(
    format: string,
    readonly position: number,
    problem: string,
  ) {
    super(`invalid format ${quote(format)}: at character number ${position}, ${problem}`);
  }
}

function quote(text: string): string {
  return `"${escapeString(text)}"`;
}

const KIND_OF_LETTER: ReadonlyMap<string, ConversionKind> = new Map(
  (
    [
      ['diuxXo', 'int'],
      ['feEgGFhH', 'float'],
      ['sS', 'string'],
      ['cC', 'char'],
      ['bB', 'bool'],
      ['lnLN', 'counter'],
      ['[', 'charSet'],
      ['a', 'printer'],
      ['t', 'action'],
      ['r', 'reader'],
      ['{', 'format'],
      ['(', 'substitution'],
    ] as const
  ).flatMap(([letters, kind]) => [...letters].map((letter) => [letter, kind] as const)),
);

const KIND_OF_SIZE_PREFIX: ReadonlyMap<string, ConversionKind> = new Map([
  ['l', 'int32'],
  ['L', 'int64'],
  ['n', 'nativeint'],
]);

const CONVERSION_HEAD = /%(_?)([-+ #0]*)(\d+|\*)?(?:\.(\*|[-+]?\d*))?/y;
const BREAK_AMOUNTS = /< *(-?\d+)(?!\d) *(-?\d+)? *>/y;
const SIZE_AMOUNT = / *(-?\d+) *>/y;

/** OCaml's longest string: no width can be larger. */
const LARGEST_AMOUNT = 144115188075855863n;

/** Reads `format` from `position` up to `end`. */
class FormatReader {
  private readonly text: string;

  constructor(
    private readonly format: string,
    private readonly strictness: Strictness,
    private position: number,
    end: number,
  ) {
    this.text = format.slice(0, end);
  }

  readPieces(): FormatPiece[] {
    const pieces: FormatPiece[] = [];
    while (this.position < this.text.length) {
      const char = this.text[this.position];
      const piece = char === '%' ? this.readPercent() : char === '@' ? this.readAt() : this.readText();
      if (piece !== undefined) pieces.push(piece);
    }
    return pieces;
  }

  private fail(position: number, problem: string): never {
    throw new FormatSyntaxError(this.format, position, problem);
  }

  private next(): string {
    return this.text[this.position++] ?? this.fail(this.text.length, 'unexpected end of format');
  }

  private skip(expected: string): boolean {
    const found = this.text.startsWith(expected, this.position);
    if (found) this.position += expected.length;
    return found;
  }

  private matchHere(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text);
  }

  private readText(): FormatPiece {
    const start = this.position;
    while (!'%@'.includes(this.text[this.position] ?? '%')) this.position++;
    return { kind: 'text', text: this.text.slice(start, this.position) };
  }

  private readPercent(): FormatPiece | undefined {
    const start = this.position;
    const [head, underscore, flags, widthText, precisionText] = this.matchHere(CONVERSION_HEAD) as RegExpExecArray;
    this.position += head.length;
    const left = flags.includes('-');
    const loneZero = flags.includes('0') && !left ? 0 : undefined;
    const width = widthText === undefined ? loneZero : this.amount(widthText, start);
    const precision = precisionText === undefined ? undefined : this.amount(precisionText.replace(/[-+]/, ''), start);
    const letter = this.next();
    const named = '%@!,'.includes(letter) ? undefined : this.readKind(letter, start);
    const reject = (problem: string | undefined): void => {
      if (problem !== undefined) this.fail(start, `${problem} in ${quote(this.text.slice(start, this.position))}`);
    };
    if (this.strictness === 'strict') {
      const ignored = underscore !== '';
      const asWritten: WrittenFlags = { ignored, flags, width: widthText, precision: precisionText };
      reject(findMeaninglessFlag(named?.kind, named?.letter ?? letter, asWritten));
    }
    if (named === undefined) return pieceOfPunctuation(letter);
    const written: Conversion = {
      kind: named.kind,
      letter: named.letter,
      ignored: underscore !== '',
      alignment: left ? 'left' : flags.includes('0') ? 'zeros' : 'right',
      sign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
      alternate: flags.includes('#'),
      width,
      precision,
    };
    const conversion = normalise(written, precisionText?.startsWith('-') ?? false);
    reject(findClash(written, conversion));
    if (letter === '[') return { ...conversion, members: this.readCharSet() };
    if (letter === '(' || letter === '{') return { ...conversion, inner: this.readInner(letter) };
    return conversion;
  }

  private amount(digits: string, position: number): number | '*' {
    if (digits === '*') return digits;
    if (!fitsAmount(digits)) this.fail(position, `the number ${digits} is too large`);
    return Number(digits);
  }

  private readKind(letter: string, start: number): Pick<Conversion, 'kind' | 'letter'> {
    const sized = KIND_OF_SIZE_PREFIX.get(letter);
    if (sized !== undefined && KIND_OF_LETTER.get(this.text[this.position]) === 'int') {
      return { kind: sized, letter: this.next() };
    }
    const kind = KIND_OF_LETTER.get(letter);
    if (kind !== undefined) return { kind, letter };
    if ('-+ #_'.includes(letter)) this.fail(start, `flag '${letter}' is out of place: flags come right after the '%'`);
    return this.fail(this.position - 1, `invalid conversion "%${letter}"`);
  }

  /** `%` escapes `%` and `@`. A `]` in first place and a `-` in first or last place stand for themselves. */
  private readCharSet(): string {
    const negated = this.skip('^');
    const listed = new Set<string>();
    let first = this.next();
    for (;;) {
      const following = this.text[this.position];
      const isEscape = first === '%' && following !== ']' && following !== '-';
      if (isEscape) first = this.readEscapedMember();
      let last = first;
      if (!isEscape && following === '-' && this.text[this.position + 1] !== ']') {
        this.position++;
        last = this.next();
        if (last === '%') last = this.readEscapedMember();
      }
      for (let code = first.charCodeAt(0); code <= last.charCodeAt(0); code++) listed.add(String.fromCharCode(code));
      while (this.skip('-')) listed.add('-');
      first = this.next();
      if (first === ']') break;
    }
    const everyChar = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
    return everyChar.filter((char) => listed.has(char) !== negated).join('');
  }

  private readEscapedMember(): string {
    const char = this.next();
    if (char !== '%' && char !== '@') this.fail(this.position - 2, "a '%' in a character set is written %%");
    return char;
  }

  private readInner(opener: string): FormatPiece[] {
    const start = this.position;
    const closers = [opener === '(' ? ')' : '}'];
    while (closers.length > 0) {
      const expected = closers[closers.length - 1];
      const percent = this.text.indexOf('%', this.position);
      if (percent < 0) this.fail(this.text.length, `unclosed sub-format, expected "%${expected}"`);
      this.position = percent + 1;
      const ignored = this.skip('_');
      const char = this.next();
      if (char === '(' || char === '{') closers.push(char === '(' ? ')' : '}');
      else if (!ignored && (char === ')' || char === '}') && closers.pop() !== char) {
        this.fail(this.position - 1, `expected "%${expected}" and found "%${char}"`);
      }
    }
    return new FormatReader(this.format, this.strictness, start, this.position - 2).readPieces();
  }

  private readAt(): FormatPiece {
    const start = this.position++;
    if (this.skip('%%')) return { kind: 'mark', source: '@%' };
    if ((this.text[this.position] ?? '%') === '%') return { kind: 'text', text: '@' };
    const char = this.next();
    if (char === '[' || char === '{') return { kind: char === '[' ? 'openBox' : 'openTag', label: this.readLabel() };
    const amounts = char === ';' ? this.readAmounts(BREAK_AMOUNTS) : char === '<' ? this.readAmounts(SIZE_AMOUNT) : [];
    const source = this.text.slice(start, this.position);
    if (char === ',') return { kind: 'break', source, spaces: 0, offset: 0 };
    if (char === ' ' || char === ';')
      return { kind: 'break', source, spaces: amounts[0] ?? 1, offset: amounts[1] ?? 0 };
    return amounts.length > 0 ? { kind: 'size', source, size: amounts[0] } : { kind: 'mark', source };
  }

  /** Malformed amounts are no error: they are left to be read as text. */
  private readAmounts(pattern: RegExp): number[] {
    const match = this.matchHere(pattern);
    const amounts = match?.slice(1).filter((digits) => digits !== undefined);
    if (!match || !amounts?.every(fitsAmount)) return [];
    this.position += match[0].length;
    return amounts.map((digits) => Number(digits) + 0);
  }

  private readLabel(): FormatPiece[] {
    const start = this.position;
    const end = this.text[start] === '<' ? this.text.indexOf('>', start) + 1 : 0;
    if (end === 0) return [];
    this.position = end;
    return new FormatReader(this.format, this.strictness, start, end).readPieces();
  }
}

function pieceOfPunctuation(char: string): FormatPiece | undefined {
  if (char === ',') return undefined;
  return char === '!' ? { kind: 'flush' } : { kind: 'text', text: char };
}

function fitsAmount(digits: string): boolean {
  return BigInt(digits.replace('-', '')) <= LARGEST_AMOUNT;
}

export function parseFormat(text: string, strictness: Strictness = 'strict'): FormatPiece[] {
  return new FormatReader(text, strictness, 0, text.length).readPieces();
}

/** What a format consumes, in order. */
export function formatSlots(pieces: readonly FormatPiece[]): FormatSlot[] {
  return pieces.flatMap((piece) => {
    if ('label' in piece) return formatSlots(piece.label);
    return 'letter' in piece ? conversionSlots(piece) : [];
  });
}

function conversionSlots({ kind, ignored, width, precision, inner = [] }: Conversion): FormatSlot[] {
  if (ignored && kind === 'reader') return [{ kind: 'ignoredReader' }];
  if (ignored && kind === 'substitution') return [{ kind: 'ignoredSubstitution', slots: formatSlots(inner) }];
  if (ignored) return [];
  if (kind === 'format' || kind === 'substitution') return [{ kind, slots: formatSlots(inner) }];
  const stars = [width, precision].filter((amount) => amount === '*').map((): FormatSlot => ({ kind: 'int' }));
  return [
    ...stars,
    { kind: kind === 'nextChar' ? 'char' : kind === 'counter' ? 'int' : kind === 'charSet' ? 'string' : kind },
  ];
}
