/**
 * Parses a file one definition at a time, so that an edit costs only what follows it, and a syntax error spoils only
 * the definition that has it. That holds inside `struct` and `sig` too: their bodies are parsed as pieces of their own.
 */
import { CompileError, type Diagnostic, type WarningSink } from '../../diagnostics/diagnostic.ts';
import type { Location, Source } from '../../diagnostics/location.ts';
import { isStackOverflow } from '../../runtime/exceptions.ts';
import { parse } from '../../syntax/driver.ts';
import type { LexicalWarning, Token } from '../../syntax/tokens.ts';
import type { Phrase, SignatureItem, StructureItem } from '../../syntax/tree.ts';
import { nestedTooDeeply } from '../../toplevel/faults.ts';
import {
  closerIndex,
  endOfRunaway,
  indentationOf,
  lengthByGrammar,
  lengthByLayout,
  startsLine,
  Tokens,
} from './boundaries.ts';
import { mend } from './mending.ts';
import { nodesOf } from './syntax-nodes.ts';

export type FileGoal = 'a_script' | 'a_structure' | 'a_signature';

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

function parseRest(goal: FileGoal, source: Source, start: number): Parsed {
  const warnings: LexicalWarning[] = [];
  const warn: WarningSink = (location, name, message) => void warnings.push({ location, name, message });
  try {
    return { elements: elementsOf(parse(goal, source, start, warn)), errors: [], warnings };
  } catch (error) {
    if (error instanceof CompileError) return { elements: [], errors: [error.diagnostic], warnings };
    if (!isStackOverflow(error)) throw error;
    return { elements: [], errors: [nestedTooDeeply(new Tokens(source, start).at(0).location)], warnings };
  }
}

/** The piece that starts at an offset, unless only blanks and comments are left. */
export function pieceAt(goal: FileGoal, source: Source, start: number, depth = 0): Piece | undefined {
  const tokens = new Tokens(source, start);
  const length = lengthByGrammar(tokens);
  if (length === 0) return undefined;
  const endOf = (count: number): number => {
    const { fault, location } = tokens.at(count - 1);
    return fault?.reopening ? source.text.length : location.end;
  };
  const whole = parseRest(goal, upTo(source, endOf(length)), start);
  if (whole.errors.length === 0) return { ...whole, start, end: endOf(length), horizon: tokens.horizon };

  const laidOut = lengthByLayout(tokens);
  const end = endOfRunaway(tokens, laidOut) ?? endOf(laidOut);
  const parsed = depth < DEEPEST_BODY ? parseDamaged(goal, upTo(source, end), start, depth) : whole;
  // In `let x = 1;` before another `let`, both halves parse, and only the two together are wrong.
  const isHidden = parsed.errors.length === 0 && !tokens.at(laidOut).fault;
  const errors = isHidden ? whole.errors.map((error) => atLastToken(error, tokens.at(length - 1))) : parsed.errors;
  return { ...parsed, errors, start, end, horizon: tokens.horizon };
}

/** A script's first line may name its interpreter. */
export function startOfCode({ text }: Source): number {
  return /^#![^\n]*/.exec(text)?.[0].length ?? 0;
}

export function piecesOf(goal: FileGoal, source: Source, start = startOfCode(source), depth = 0): Piece[] {
  const pieces: Piece[] = [];
  for (let piece = pieceAt(goal, source, start, depth); piece; piece = pieceAt(goal, source, piece.end, depth)) {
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
function parseDamaged(goal: FileGoal, source: Source, start: number, depth: number): Parsed {
  const { shell, bodies } = takeApart(source, start);
  const outer = parseRest(goal, withoutBodies(source, bodies), start);
  const [fault] = outer.errors;
  const elements = fault ? salvage(goal, shell) : outer.elements;
  const reached = bodies.filter(({ opener }) => !fault || opener.location.start < fault.location.start);
  const inner = reached.flatMap((body) => {
    const kind = body.opener.type === 'sig' ? 'a_signature' : 'a_structure';
    const pieces = piecesOf(kind, upTo(source, body.end), body.start, depth + 1);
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
