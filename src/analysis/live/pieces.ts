/**
 * Parses a file one definition at a time, so that an edit costs only what follows it, and a syntax error spoils only
 * the definition that has it. That holds inside `struct` and `sig` too: their bodies are parsed as pieces of their own.
 */

import { CompileError, type Diagnostic, type WarningSink } from '../../diagnostics/diagnostic.ts';
import type { Location, Source } from '../../diagnostics/location.ts';
import { isStackOverflow } from '../../runtime/exceptions.ts';
import { parse, parseWithoutAdvice } from '../../syntax/driver.ts';
import type { LexicalWarning, Token } from '../../syntax/tokens.ts';
import type { Phrase, SignatureItem, StructureItem } from '../../syntax/tree.ts';
import { nestedTooDeeply } from '../../toplevel/faults.ts';
import {
  closerIndex,
  endOfRunaway,
  endsDefinition,
  indentationOf,
  lengthByGrammar,
  lengthByLayout,
  startsDefinition,
  startsLine,
  Tokens,
} from './boundaries.ts';
import { mend } from './mending.ts';
import { nodesOf } from './syntax-nodes.ts';

export type FileGoal = 'a_script' | 'a_structure' | 'a_signature';

export interface Reading {
  readonly goal: FileGoal;
  /** Whether a syntax error is to come with a repair, which takes a search. */
  readonly seeksRepairs?: boolean;
  /** How many modules are around the text. */
  readonly depth?: number;
}

/** Marks an item that has a syntax error. Its tree holds what came before the error, finished with made-up tokens. */
export interface Damage {
  /** Where the real tokens end. */
  readonly cut: number;
  /** The tokens that the tree lacks, after the last few that it has. */
  readonly unread: readonly Token[];
}

export type Element = (StructureItem | SignatureItem | Extract<Phrase, { kind: 'directive' }>) & {
  readonly damage?: Damage;
};

interface Parsed {
  readonly elements: readonly Element[];
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly LexicalWarning[];
}

export interface Piece extends Parsed {
  readonly start: number;
  /** The next piece starts here. */
  readonly end: number;
  /** No change to the text from this offset on can change the piece. */
  readonly horizon: number;
  /** It is well formed, and takes in no definition that follows it. */
  readonly isComplete: boolean;
}

/** The text between a `struct` or `sig` and its `end`. */
interface Body {
  readonly opener: Token;
  readonly start: number;
  readonly end: number;
}

/** Each level of modules around an error is parsed again, so only this many are looked into. */
const DEEPEST_BODY = 8;

function upTo(source: Source, end: number): Source {
  return { ...source, text: source.text.slice(0, end) };
}

function elementsOf(tree: readonly (Phrase | StructureItem | SignatureItem)[]): Element[] {
  return tree.flatMap((each): readonly Element[] => (each.kind === 'items' ? each.items : [each]));
}

function parseRest({ goal, seeksRepairs }: Reading, source: Source, start: number): Parsed {
  const warnings: LexicalWarning[] = [];
  const warn: WarningSink = (location, name, message) => void warnings.push({ location, name, message });
  try {
    return {
      elements: elementsOf((seeksRepairs ? parse : parseWithoutAdvice)(goal, source, start, warn)),
      errors: [],
      warnings,
    };
  } catch (error) {
    if (error instanceof CompileError) return { elements: [], errors: [error.diagnostic], warnings };
    if (!isStackOverflow(error)) throw error;
    return { elements: [], errors: [nestedTooDeeply(new Tokens(source, start).at(0).location)], warnings };
  }
}

/** The piece that starts at an offset, unless only blanks and comments are left. */
export function pieceAt(reading: Reading, source: Source, start: number): Piece | undefined {
  const tokens = new Tokens(source, start);
  const length = lengthByGrammar(tokens);
  if (length === 0) return undefined;
  const endOf = (count: number): number => {
    const { fault, location } = tokens.at(count - 1);
    return fault?.reopening ? source.text.length : location.end;
  };
  const last = tokens.at(length - 1);
  const parseWhole = (seeksRepairs?: boolean): Parsed =>
    parseRest({ ...reading, seeksRepairs }, upTo(source, endOf(length)), start);
  const whole = parseWhole();
  if (whole.errors.length === 0) {
    return { ...whole, start, end: endOf(length), horizon: tokens.horizon, isComplete: endsDefinition(last) };
  }

  const laidOut = lengthByLayout(tokens);
  const end = endOfRunaway(tokens, laidOut) ?? endOf(laidOut);
  const parsed = (reading.depth ?? 0) < DEEPEST_BODY ? parseDamaged(reading, upTo(source, end), start) : whole;
  // In `let x = 1;` before another `let`, both halves parse, and only the two together are wrong.
  const isHidden = parsed.errors.length === 0 && !tokens.at(laidOut).fault;
  const errors = isHidden
    ? parseWhole(reading.seeksRepairs).errors.map((error) => atLastToken(error, last))
    : parsed.errors;
  return { ...parsed, errors, start, end, horizon: tokens.horizon, isComplete: false };
}

/** The piece in a new text, if it is the same there. The text must be as it was up to the offset `unchanged`. */
export function keptPiece(goal: FileGoal, piece: Piece, source: Source, unchanged: number): Piece | undefined {
  if (piece.horizon <= unchanged) return piece;
  if (piece.end > unchanged) return undefined;
  // A large module is not read again for each change to the definition after it.
  const after = new Tokens(source, piece.end);
  if (piece.isComplete && piece.end < unchanged && startsDefinition(after)) return { ...piece, horizon: after.horizon };
  const again = pieceAt({ goal }, source, piece.start);
  const faults = ({ errors }: Piece): string => errors.map(({ location, text }) => location.start + text).join();
  return again?.end === piece.end && faults(again) === faults(piece) ? { ...piece, horizon: again.horizon } : undefined;
}

/** A script's first line may name its interpreter. */
export function startOfCode({ text }: Source): number {
  return /^#![^\n]*/.exec(text)?.[0].length ?? 0;
}

export function piecesOf(reading: Reading, source: Source, start = startOfCode(source)): Piece[] {
  const pieces: Piece[] = [];
  for (let piece = pieceAt(reading, source, start); piece; piece = pieceAt(reading, source, piece.end)) {
    pieces.push(piece);
  }
  return pieces;
}

/** An error at the end of the text has nothing to underline, and the text that ended was only the piece's. */
function atLastToken(error: Diagnostic, { location }: Token): Diagnostic {
  if (error.location.start < location.end) return error;
  return { ...error, location, text: error.text.replace('the end of the input', 'the end of the definition') };
}

function endOfBody(tokens: Tokens, openerIndex: number): number {
  const closer = closerIndex(tokens, openerIndex);
  if (closer !== undefined) return tokens.at(closer).location.start;
  // A string or comment that is left open hides the `end` from the lexer.
  const opener = tokens.at(openerIndex);
  const { text } = tokens.source;
  const at = text.slice(opener.location.end).search(`\\n[ \\t]{${indentationOf(opener)}}end\\b`);
  return at < 0 ? text.length : opener.location.end + at;
}

/** Parts the text from `start` on into the outermost bodies and the tokens around them. */
function takeApart(source: Source, start: number): { shell: Token[]; bodies: Body[] } {
  const shell: Token[] = [];
  const bodies: Body[] = [];
  let tokens = new Tokens(source, start);
  for (let index = 0; tokens.at(index).type !== 'end_of_input'; index++) {
    const opener = tokens.at(index);
    shell.push(opener);
    if (opener.type !== 'struct' && opener.type !== 'sig') continue;
    const end = endOfBody(tokens, index);
    bodies.push({ opener, start: opener.location.end, end });
    [tokens, index] = [new Tokens(source, end), -1];
  }
  return { shell, bodies };
}

/** The piece runs to the end of `source`. */
function parseDamaged(reading: Reading, source: Source, start: number): Parsed {
  const { shell, bodies } = takeApart(source, start);
  const outer = parseRest(reading, withoutBodies(source, bodies), start);
  const [fault] = outer.errors;
  const elements = fault ? salvage(reading.goal, shell) : outer.elements;
  const reached = bodies.filter(({ opener }) => !fault || opener.location.start < fault.location.start);
  const inner = reached.flatMap((body) => {
    const goal = body.opener.type === 'sig' ? 'a_signature' : 'a_structure';
    const pieces = piecesOf({ ...reading, goal, depth: (reading.depth ?? 0) + 1 }, upTo(source, body.end), body.start);
    graft(elements, body, pieces);
    return pieces;
  });
  const last = shell[shell.length - 1];
  return {
    elements,
    errors: [...outer.errors.map((error) => atLastToken(error, last)), ...inner.flatMap(({ errors }) => errors)],
    warnings: [...outer.warnings, ...inner.flatMap(({ warnings }) => warnings)],
  };
}

/** Blanks take their place, so that every offset and line stays the same. */
function withoutBodies(source: Source, bodies: readonly Body[]): Source {
  let text = '';
  for (const { start, end } of bodies) {
    text += source.text.slice(text.length, start) + source.text.slice(start, end).replace(/[^\n]/g, ' ');
  }
  return { ...source, text: text + source.text.slice(text.length) };
}

/** Fills the empty structure or signature that was parsed in place of a body. */
function graft(elements: readonly Element[], { opener }: Body, pieces: readonly Piece[]): void {
  const at = opener.location.start;
  const node = nodesOf(elements).find(
    ({ kind, location }) => (kind === 'structure' || kind === 'signature') && location && at < location.end,
  );
  if (node) Object.assign(node, { items: pieces.flatMap((piece) => piece.elements) });
}

/** An item that defines nothing, in a structure or a signature. */
function blankItem(location: Location): Element {
  return { kind: 'attribute', attribute: { name: '', location, nameLocation: location }, location };
}

function salvage(goal: FileGoal, tokens: readonly Token[]): Element[] {
  const mended = mend(goal, tokens);
  const length = mended?.length ?? 0;
  const cut = length > 0 ? tokens[length - 1].location.end : tokens[0].location.start;
  const damage = { cut, unread: tokens.slice(Math.max(0, length - 2)) };
  const items = elementsOf(mended?.tree ?? []).filter(({ kind }) => kind !== 'directive');
  if (items.length === 0) return [{ ...blankItem(tokens[0].location), damage }];
  // What the grammar took for further definitions was meant as part of the last one that begins at the margin.
  const margin = indentationOf(tokens[0]);
  const first = items.findLastIndex((item) => startsLine(item) && indentationOf(item) <= margin);
  return items.map((item, index) => (index < first ? item : { ...item, damage }));
}
