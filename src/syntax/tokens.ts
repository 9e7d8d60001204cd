import type { Diagnostic, Message } from '../diagnostics/diagnostic.ts';
import type { Location } from '../diagnostics/location.ts';
import type { WarningName } from '../diagnostics/warnings.ts';
import type { Constant } from './tree.ts';

export const KEYWORDS = `and as assert begin class constraint do done downto effect else end exception external false
  for fun function functor if in include inherit initializer lazy let match method module mutable new nonrec object of
  open or private rec sig struct then to true try type val virtual when while with`.split(/\s+/);

export const INFIX_KEYWORDS = ['mod', 'land', 'lor', 'lxor', 'lsl', 'lsr', 'asr'];

/** Symbols that the grammar tells apart from the other operators of their shape. */
export const RESERVED_OPERATORS = '! ~ ? # = < > | || & && + +. += - -. * % -> <-'.split(' ');

export const PUNCTUATION = "( ) [ ] { } [| |] [< [> >] {< >} [@ [@@ [@@@ [% [%% , ; ;; : :: := :> . .. ` '".split(' ');

/** The types of token that have many spellings. */
const TOKEN_CLASSES = [
  'lowercase',
  'uppercase',
  'label',
  'optional_label',
  'integer',
  'float',
  'char',
  'string',
  'prefix',
  'infix',
  'hash_operator',
  'dot_operator',
  'let_operator',
  'and_operator',
  'quoted_extension',
  'quoted_item_extension',
  'repr_directive',
  'invalid',
  'end_of_input',
] as const;

/** What the parser can be asked to read. Each is also a pseudo-token, which stands before the real ones. */
const GOALS = ['a_script', 'toplevel_input', 'a_structure', 'a_signature'] as const;

export type Goal = (typeof GOALS)[number];

export const TOKEN_TYPES: readonly string[] = [
  ...TOKEN_CLASSES,
  ...GOALS,
  ...KEYWORDS,
  ...RESERVED_OPERATORS,
  ...PUNCTUATION,
  '_',
];

export interface LexicalWarning {
  readonly location: Location;
  readonly name: WarningName;
  readonly message: Message;
}

export interface LexicalFault {
  readonly diagnostic: Diagnostic;
  /** Set when the text ended inside a comment or string: a short text that leaves the lexer in the same state. */
  readonly reopening?: string;
  /** Set for a stray character, after which the toplevel still reads on to the end of the phrase. */
  readonly isStrayCharacter?: boolean;
}

/** A token serves as a `Name` in the syntax tree. */
export interface Token {
  /** One of `TOKEN_TYPES`. A keyword or a reserved symbol is its own type. */
  readonly type: string;
  /** The spelling; for an identifier or a label, the bare and normalised name. */
  readonly text: string;
  readonly location: Location;
  readonly constant?: Constant;
  /** Set on an `invalid` token. It is reported only if the parser gets that far. */
  readonly fault?: LexicalFault;
}
