/** What the lexer and the parser say. */
import type { Message, Note } from '../diagnostic.ts';
import { type Location, textAt } from '../location.ts';

// Characters and names

function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** What editors and web pages put in place of ASCII: the characters, what they are, and what to do. */
const PASTED_CHARACTERS: readonly (readonly [RegExp, string, string])[] = [
  [/[\u201c-\u201f\xab\xbb]/, 'a curly quotation mark', 'A string is written between straight double quotes: "text".'],
  [/[\u2018-\u201b\u2032\xb4]/, 'a curly apostrophe', "Characters and type variables take a straight one: 'a'."],
  [/[\xa0\u2007\u202f]/, 'a no-break space', 'Replace it with an ordinary space.'],
  [/[\u2000-\u200a\u2028\u2029\u205f\u3000]/, 'a typographic space', 'Replace it with an ordinary space.'],
  [/\ufeff/, 'a byte-order mark', 'It is invisible: delete it.'],
  [/[\u200b-\u200f\u202a-\u202e\u2060\xad]/, 'an invisible formatting character', 'Delete it.'],
  [/[\u2010-\u2015\u2212]/, 'a typographic dash', 'Write - instead.'],
  [/[\u2192\u27f6]/, 'an arrow', 'Write -> instead.'],
  [/\u2190/, 'an arrow', 'Write <- instead.'],
  [/[\xd7\u2217]/, 'a multiplication sign', 'Write * instead.'],
  [/[\u2260\u2264\u2265]/, 'a mathematical sign', 'The comparisons are written <>, <= and >=.'],
  [/\u2026/, 'an ellipsis', 'Write the dots separately.'],
  [/[\uff01-\uff5e]/, 'a full-width character', 'Write its ASCII form instead.'],
];

export function foreignCharacter(code: number): Message {
  const pasted = PASTED_CHARACTERS.find(([characters]) => characters.test(String.fromCodePoint(code)));
  if (pasted) return { text: `Invalid character ${codePointName(code)}, ${pasted[1]}`, hints: [pasted[2]] };
  return {
    text: `Invalid character ${codePointName(code)} in identifier`,
    hints: ['Outside strings and comments, only ASCII and the letters of Latin-9 may appear.'],
  };
}

const SAVE_AS_UTF8 = 'The text may be in Latin-1 or another old encoding: save it as UTF-8.';

export function identifierNotUtf8(): Message {
  return { text: 'This identifier is not valid UTF-8', hints: [SAVE_AS_UTF8] };
}

export function strayCharacter(character: string): Message {
  const code = character.charCodeAt(0);
  if (character === '\\') return { text: 'Illegal character (\\\\)', hints: ['A function is written fun x -> ...'] };
  const text = `Illegal character (\\${String(code).padStart(3, '0')})`;
  if (character === '\r') return { text, hints: ['This is a carriage return with no line feed after it.'] };
  if (code === 0xa0) return { text, hints: ['This is a no-break space: replace it with an ordinary one.'] };
  if (code >= 0x91 && code <= 0x94) return { text, hints: ['This is a curly quote: replace it with a straight one.'] };
  return { text, hints: [code < 0x80 ? 'This is a control character. Is this a binary file?' : SAVE_AS_UTF8] };
}

export function mustBeLowercase(name: string, role: 'label' | 'raw identifier'): Message {
  return { text: `${name} cannot be a ${role}: it must start with a lowercase letter` };
}

export function keywordAsLabel(name: string): Message {
  return { text: `${name} is a keyword, so it cannot be a label`, hints: [`Rename it, or write \\#${name}.`] };
}

export function reservedSequence(text: string): Message {
  return { text: `The character sequence ${text} is reserved` };
}

// Literals and comments

export function invalidNumber(text: string): Message {
  return { text: `Invalid literal ${text}` };
}

export function emptyCharacter(): Message {
  return { text: 'A character literal cannot be empty', hints: [`A space is ' ', and the empty string is "".`] };
}

function illegalEscape(sequence: string, reason: string): Message {
  return { text: `Illegal escape ${sequence}: ${reason}` };
}

export function byteOutOfRange(sequence: string, code: number): Message {
  return illegalEscape(sequence, `a character's code is at most 255, and this is ${code}`);
}

export function unicodeEscapeTooLong(digits: string): Message {
  return illegalEscape(`\\u{${digits}}`, 'it takes at most 6 hexadecimal digits');
}

export function notAScalarValue(digits: string): Message {
  return illegalEscape(`\\u{${digits}}`, 'no Unicode character has this code');
}

export function unknownEscapeInCharacter(sequence: string): Message {
  return {
    ...illegalEscape(sequence, 'this is not a character literal'),
    hints: ["The escapes are '\\n', '\\t', '\\r', '\\b', '\\\\', '\\'', '\\065', '\\x41' and '\\o101'."],
  };
}

export function unknownEscapeInString(sequence: string): Message {
  const shown = /^\\[ -~]$/.test(sequence) ? sequence : 'This';
  return {
    text: `${shown} is not an escape, so its backslash stays in the string.`,
    hints: ['Write \\\\ for a backslash.'],
  };
}

export function capitalInDelimiter(delimiter: string): Message {
  return { text: `${delimiter} cannot delimit a quoted string: only lowercase letters and _ can` };
}

export function unterminatedString(): Message {
  return { text: 'This string is never closed' };
}

export function unterminatedComment(): Message {
  return { text: 'This comment is never closed' };
}

export function unterminatedStringInComment(opener: Location): Message {
  return {
    text: 'This comment holds a string that is never closed',
    notes: [{ location: opener, text: 'The string starts here' }],
    hints: ['Quotes must be balanced inside comments too.'],
  };
}

export function stillOpen(what: 'comment' | 'string'): string {
  return `That ;; is inside a ${what}. Close it, or press Ctrl-C.`;
}

const SPACE_THE_STAR = 'Write ( * ) with spaces, like any operator that starts or ends with *.';

export function commentStartLikeOperator(): Message {
  return { text: 'this starts a comment.', hints: [SPACE_THE_STAR] };
}

export function commentEndOutsideComment(): Message {
  return { text: 'no comment is open here.', hints: [SPACE_THE_STAR] };
}

// Grammar

/** What is known about a token that the grammar does not allow where it stands. */
export interface Surprise {
  /** Empty at the end of the input. */
  readonly found: Location;
  /** Each a phrase such as `an expression`, or a token in quotes. Empty when there are too many to list. */
  readonly expected: readonly string[];
  /** The opener of the innermost construct, when what is missing looks like its end. */
  readonly unclosed?: Location;
  readonly slip?: Slip;
}

export type Slip = keyof typeof SLIPS;

const SLIPS = {
  keywordAsName: (found: string) => `${found} is a keyword. Choose another name, or write \\#${found}.`,
  capitalisedName: () => 'Only constructors and modules start with a capital letter.',
  lowercaseName: () => 'The name of a constructor or module starts with a capital letter.',
  elseAfterSequence: () => 'A ; ends the then branch. Put begin ... end around a branch of several statements.',
  inAfterDefinition: () =>
    'This let was read as a definition, which takes no in. A ;; before it makes it an expression.',
  letAfterSemicolon: () => 'After a ; a let is read as part of the same expression. Is that ; one too many?',
  constructorArguments: () => 'A constructor takes its arguments together, in brackets: C (a, b).',
  longCharacter: () => 'A character literal holds exactly one byte. A string takes double quotes.',
};

const LONGEST_SHOWN_TOKEN = 30;

function describeToken(location: Location): string {
  const text = textAt(location);
  if (text === '') return 'the end of the input';
  if (/^"|^\{.*\|/.test(text)) return 'a string';
  return text.length > LONGEST_SHOWN_TOKEN || text.includes('\n') ? 'this' : `"${text}"`;
}

function alternatives(choices: readonly string[]): string {
  return choices.length === 1 ? choices[0] : `${choices.slice(0, -1).join(', ')} or ${choices[choices.length - 1]}`;
}

export function unexpectedToken({ found, expected, unclosed, slip }: Surprise): Message {
  const token = describeToken(found);
  const complaint =
    expected.length > 0 ? `expected ${alternatives(expected)}, but found ${token}` : `did not expect ${token} here`;
  const notes: Note[] = unclosed ? [{ location: unclosed, text: `This "${textAt(unclosed)}" is still open` }] : [];
  return { text: `Syntax error: ${complaint}`, notes, hints: slip ? [SLIPS[slip](textAt(found))] : [] };
}

export function misplacedNonrec(): Message {
  return { text: 'Syntax error: nonrec has no meaning here' };
}

export function invalidVariance(): Message {
  return { text: 'Syntax error: expected a variance, such as +, - or !' };
}

export function invalidPackageType(): Message {
  return {
    text: 'Syntax error: a package type is the name of a module type, with only "with type t = ..." constraints',
  };
}

export function invalidPackageConstraint(): Message {
  return { text: 'Syntax error: a type in a package constraint cannot be private, or have parameters or constraints' };
}

export function valueDeclarationInStructure(): Message {
  return { text: 'A val declaration may only stand in a signature', hints: ['A value is defined with let.'] };
}

export function assignmentToVariable(name: string): Message {
  return {
    text: `The variable ${name} cannot be assigned: <- writes only to a record field or an array element`,
    hints: [`If ${name} is a reference, write ${name} := ...`],
  };
}

export function assignmentToString(): Message {
  return {
    text: 'Syntax error: a string cannot be changed, so there is no s.[i] <- c',
    hints: ['For text that changes, use the type bytes and write Bytes.set b i c.'],
  };
}

// Outside the subset

export function uninterpretedExtension(name: string): Message {
  return {
    text: `Uninterpreted extension '${name}'.`,
    hints: ['Extension nodes need a ppx, and ppx is not supported.'],
  };
}

export type UnsupportedFeature = 'Objects' | 'Classes' | 'Method calls' | 'Object types' | 'Class types';

export function unsupported(feature: UnsupportedFeature): Message {
  return { text: `${feature} are not supported by camlet` };
}
