/** Tests mutants of one file. Each is checked where its original stands, so that its names are bound. None is run. */
import { join } from 'node:path';
import { LIBRARY } from '../../../generated/library.ts';
import { CompileError } from '../../../src/diagnostics/diagnostic.ts';
import { renderDiagnostic } from '../../../src/diagnostics/render.ts';
import { parseScript, parseSignature } from '../../../src/syntax/parse.ts';
import { Session } from '../../../src/toplevel/session.ts';
import { DEFAULT_SETTINGS, EXTENSIONS } from '../../../src/typing/environment/context.ts';
import { signatureText } from '../../../src/typing/printing/signature-printer.ts';
import { Random } from '../random.js';
import { piecesOf } from './corpus.js';
import { mutate } from './mutations.js';

/** A longer piece is chosen less often, since it takes longer. */
const FULL_WEIGHT_LENGTH = 400;

function requireLocated(diagnostic) {
  const { source, start, end } = diagnostic.location;
  if (source.name !== 'mutant.ml' || !(start >= 0 && start <= end && end <= source.text.length))
    throw new Error(`a diagnostic has no place in the source: ${diagnostic.text}`);
  renderDiagnostic(diagnostic, { color: false });
}

class Checker {
  errorCount = 0;

  constructor(settings, isInterface) {
    const report = (diagnostic) => {
      requireLocated(diagnostic);
      if (diagnostic.severity === 'error') this.errorCount++;
    };
    this.session = new Session({ host: {}, library: LIBRARY, report, settings });
    this.isInterface = isInterface;
  }

  parse(text) {
    const parsed = (parse, input) => parse({ name: 'mutant.ml', text: input }, () => {});
    if (!this.isInterface) return parsed(parseScript, text).flatMap((phrase) => phrase.items ?? []);
    parsed(parseSignature, text);
    // Opening a module of that type brings the items into scope for the pieces after them.
    const wrapped = `module type Piece = sig ${text}\nend module Piece = (val (assert false) : Piece) open Piece`;
    return parsed(parseScript, wrapped).flatMap((phrase) => phrase.items);
  }

  /** Says what became of the text. Anything thrown is a fault; the parser throws on a second parse. */
  verdict(text, keepsDefinitions) {
    const { session } = this;
    const { settings } = session.context;
    let items;
    try {
      items = this.parse(text);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      requireLocated(error.diagnostic);
      return 'mutants refused by the parser';
    }
    this.errorCount = 0;
    const phrase = session.check(items);
    if (!phrase && this.errorCount === 0) throw new Error('it was refused without an error');
    if (!phrase) return 'mutants refused by the checker';
    if (keepsDefinitions) session.assume(phrase);
    else {
      signatureText(phrase.before, phrase.signature);
      session.context.settings = settings;
    }
    return 'mutants checked and lowered';
  }
}

function randomSettings(random) {
  return {
    warnings: DEFAULT_SETTINGS.warnings.withWarnings(random.pick(['+a', '+8'])),
    principal: random.chance(0.3),
    extensions: EXTENSIONS.filter(() => random.chance(0.4)),
  };
}

export function testMutants({ seed, number, root, path, count }, observer) {
  const random = new Random(seed, number);
  const pieces = piecesOf(join(root, path));
  if (pieces.length === 0) pieces.push('');
  const weights = pieces.map(({ length }, index) => [Math.min(1, FULL_WEIGHT_LENGTH / length), index]);
  const chosen = Array.from({ length: count }, () => random.weighted(weights));
  const checker = new Checker(randomSettings(random), path.endsWith('.mli'));
  const attempt = (text, isOriginal) => {
    observer.starting(text);
    try {
      const verdict = checker.verdict(text, isOriginal);
      if (!isOriginal) observer.count(verdict);
    } catch (error) {
      observer.fault(`${isOriginal ? 'a piece' : 'a mutant'} of ${path}`, text, error?.stack ?? String(error));
    }
  };
  pieces.slice(0, Math.max(...chosen) + 1).forEach((piece, index) => {
    for (const _ of chosen.filter((each) => each === index)) {
      attempt(mutate(random, piece, random.pick(pieces)), false);
      observer.count('mutants');
    }
    attempt(piece, true);
  });
}
