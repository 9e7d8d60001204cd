/** Which flags, widths and precisions each conversion of a format string takes. */
import type { Conversion, ConversionKind } from './format-string.ts';

/** What stands between a `%` and its letter. */
export interface WrittenFlags {
  readonly ignored: boolean;
  readonly flags: string;
  readonly width: string | undefined;
  readonly precision: string | undefined;
}

const INTEGER_KINDS: readonly (ConversionKind | undefined)[] = ['int', 'int32', 'int64', 'nativeint'];
const JUSTIFIED_KINDS: readonly (ConversionKind | undefined)[] = [...INTEGER_KINDS, 'float', 'string', 'bool'];

/** What only a lenient format may contain. There is no `kind` for `%%`, `%@`, `%!` and `%,`. */
export function findMeaninglessFlag(
  kind: ConversionKind | undefined,
  letter: string,
  { ignored, flags, width, precision }: WrittenFlags,
): string | undefined {
  const has = (flag: string): boolean => flags.includes(flag);
  const isInteger = INTEGER_KINDS.includes(kind);
  const isNumber = isInteger || kind === 'float';
  const isJustified = JUSTIFIED_KINDS.includes(kind);
  const takesWidth = isJustified || '[{('.includes(letter);
  const takesSign = kind === 'float' || (isInteger && 'di'.includes(letter));
  const fillsWithZeros = has('0') && width !== undefined;
  const against = ignored ? '_' : letter;
  const repeated = [...flags].find((flag, index) => flags.indexOf(flag) !== index);

  if (repeated !== undefined) return `flag '${repeated}' is repeated`;
  if (has('-') && has('0')) return "'0' is incompatible with '-'";
  if (has('+') && has(' ')) return "'+' is incompatible with ' '";
  if (isInteger && has('#') && (has('+') || has(' '))) return "'#' is incompatible with a sign flag";
  if (has('-') && width === undefined) return "'-' needs a width";
  if (precision !== undefined && !/^[\d*]/.test(precision)) return "'.' needs a precision";
  if (ignored && kind === undefined) return `'_' is incompatible with '${letter}'`;
  for (const flag of flags) {
    if (flag === '-' && (ignored || !isJustified)) return `'-' is incompatible with '${against}'`;
    if (flag === '#' && !isNumber) return `'#' is incompatible with '${against}'`;
    if ('+ '.includes(flag) && (!takesSign || (ignored && flag === '+')))
      return `'${flag}' is incompatible with '${against}'`;
  }
  if (width !== undefined && !takesWidth) return `a width is incompatible with '${letter}'`;
  if (has('0') && !takesWidth && letter !== 'c') return `'0' is incompatible with '${letter}'`;
  if (fillsWithZeros && (ignored || !isNumber)) return `'0' is incompatible with '${against}'`;
  if (precision === undefined) return undefined;
  if (!isNumber || (ignored && isInteger)) return `a precision is incompatible with '${against}'`;
  return fillsWithZeros && isInteger ? "a precision is incompatible with '0'" : undefined;
}

/** Keeps only the width and precision that the conversion obeys. */
export function normalise(written: Conversion, negativePrecision: boolean): Conversion {
  const { kind, width, precision } = written;
  const spaced = written.alignment === 'left' ? 'left' : 'right';
  switch (kind) {
    case 'int':
    case 'int32':
    case 'int64':
    case 'nativeint': {
      const alternate = written.alternate && (written.sign === '' || 'xXo'.includes(written.letter));
      return { ...written, alternate, alignment: precision === undefined ? written.alignment : spaced };
    }
    case 'float':
      return written;
    case 'string':
    case 'bool': {
      // A precision with no width is read as the width.
      const alignment = width === undefined && negativePrecision ? 'left' : spaced;
      return { ...written, alignment, width: width ?? precision, precision: undefined };
    }
    case 'charSet':
    case 'format':
    case 'substitution':
      return { ...written, precision: undefined };
    default: {
      const peeks = written.letter === 'c' && width === 0;
      return { ...written, kind: peeks ? 'nextChar' : kind, width: undefined, precision: undefined };
    }
  }
}

/** What is wrong with a conversion even in a lenient format. */
export function findClash(
  written: Conversion,
  { kind, letter, ignored, width, precision }: Conversion,
): string | undefined {
  if (written.width === '*' && 'c[{('.includes(letter)) return `'*' is incompatible with '${ignored ? '_' : letter}'`;
  if (!ignored) return undefined;
  if (kind === 'printer' || kind === 'action') return `'_' is incompatible with '${letter}'`;
  return width === '*' || (kind === 'float' && precision === '*') ? "'*' is incompatible with '_'" : undefined;
}
