import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { CompileError } from '../../src/diagnostics/diagnostic.ts';
import { textAt } from '../../src/diagnostics/location.ts';
import { parseScript } from '../../src/syntax/parse.ts';

const test = suite('syntax errors');

const utf8 = (text) => Buffer.from(text).toString('latin1');

function marked({ source, start, end }) {
  return `${source.text.slice(0, start)}«${source.text.slice(start, end)}»${source.text.slice(end)}`;
}

function errorIn(text) {
  try {
    parseScript({ name: 'test.ml', text }, () => {});
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostic;
    throw error;
  }
  return assert.unreachable('the text was accepted');
}

/** Each case is a text with the blamed place between « and », and what the message, its notes or its hints must say. */
const CASES = [
  ['let x = «;;»', /^Syntax error: expected an expression, but found ";;"/],
  ['let x = 1 +«»', /the end of the input/],
  ['(1, 2«]»', /expected "\)".*This "\(" is still open/],
  ['module M = struct let x = 1«»', /expected "end".*This "struct"/],
  ['let f x = let y = x «;;»', /expected "in".*This "let"/],
  ['if a «;;»', /expected "then"/],
  ['while a do «f x; g y» ;;', /expected "done", but found ";;"/],
  ['let «val» = 3', /val is a keyword/],
  ['let f «method» = 3', /method is a keyword/],
  ['type T «=» int', /Only constructors and modules/],
  ['type t = { a : int; «B» : int }', /Only constructors and modules/],
  ['module «m» = M', /starts with a capital/],
  ['if a then b; c «else» d', /begin \.\.\. end/],
  ['let a = 1 let b = 2 «in» b', /read as a definition/],
  ['let () = f x; let y = 2«»', /one too many/],
  ['Pair f «1»', /takes its arguments together/],
  ['Some f «1»', /needs brackets around it/],
  ["«'»ab'", /exactly one byte/],
  ['(~a:1«)»', /^Syntax error/],
  ['(x : a:int«)»', /^Syntax error/],
  ['«s.[0] <- c»', /^Syntax error.*Bytes\.set/],
  ['«x <- 1»', /x := /],
  ['type «nonrec» t += A', /^Syntax error/],
  ["type «++»'a t", /variance/],
  ['(module M : «sig end»)', /package type/],
  ["(module M : S with «type 'a t = int»)", /package constraint/],
  ['«val x : int»', /signature/],
  ['1 [@a let«]»', /^Syntax error/],
  ['«)» "\\300"', /^Syntax error/],

  ['«12abc»', /^Invalid literal/],
  ['"a«\\300»"', /at most 255/],
  ['"«\\u{D800}»"', /no Unicode character/],
  ["«'\\z»'", /^Illegal escape/],
  ["«''»", /cannot be empty/],
  ['f «"»abc', /string is never closed/],
  ['«{id|»abc|}', /string is never closed/],
  ['(* a «(*» b', /comment is never closed/],
  ['«(*» " *)', /holds a string/],
  ['f «~let:»1', /is a keyword/],
  ['a «\\» b', /^Illegal character/],
  ['«\0»', /binary file/],
  ['f «“a”»', /curly quotation mark/],
  ['«let\u00a0x» = 1', /no-break space/],
  ['let «λ» = 1', /U\+03BB/],

  ['[%«ext» 1]', /^Uninterpreted extension 'ext'/],
  ['let%«a.b» x = 1', /^Uninterpreted extension 'a.b'/],
  ['{%«sql»|a|}', /^Uninterpreted extension 'sql'/],
  ['let o = «object» end', /^Objects are not supported/],
  ['f o«#m»', /^Method calls are not supported/],
  ['«class» c = object end', /^Classes are not supported/],
  ['type t = «<» m : int >', /^Object types are not supported/],
];

for (const [text, wording] of CASES) {
  test(text, () => {
    const [before, blamed, after] = text.split(/[«»]/).map(utf8);
    const { location, text: message, notes = [], hints = [] } = errorIn(before + blamed + after);
    assert.is(marked(location), `${before}«${blamed}»${after}`);
    assert.match([message, ...notes.map((note) => note.text), ...hints].join(' '), wording);
  });
}

function warningsIn(text) {
  const warnings = [];
  try {
    parseScript({ name: 'test.ml', text }, (location, name) => warnings.push(`${name} ${textAt(location)}`));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
  }
  return warnings;
}

test('lexical warnings are given once, and none after the first error', () => {
  assert.equal(warningsIn('(*) "\\q" *) "\\q"'), ['comment-start (*)', 'illegal-backslash \\q']);
  assert.equal(warningsIn('(1 *) "\\q"'), ['comment-not-end *)']);
});

test.run();
