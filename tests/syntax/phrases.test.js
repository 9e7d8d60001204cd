import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { PhraseSplitter } from '../../src/syntax/phrase-splitter.ts';

const test = suite('phrase splitter');

/** Each case is the pieces that their concatenation must be cut into. */
const CASES = {
  'a phrase over several lines': ['let x =\n  1;;\n', 'x;;\n'],
  'blank lines belong to the next piece': ['1;; (* one *)\n', '\n\n2;;\r\n'],
  'phrases that share a line share a piece': ['1;; 2;; let x =\n3;;\n', '4;;\n'],
  'a comment after the end holds the piece open': ['1;; (* a\n b *)\n', '2;;\n'],
  'strings and comments hide ;;': ['"a;;\n;;" (* (* ;;\n "*);;\n" *) ;;\n *) {x|;;\n|};;\n|x};;\n', "'\"';;\n"],
  'a structure holds ;;': ['module M : sig val x : t;;\nend = struct let x = 1;;\nf x;;\nend;;\n', '1;;\n'],
  'other brackets do not': ['(1;;\n', 'begin 1;;\n', 'module M = struct let x = [1;;\n'],
  'an error in a structure ends it': ['module M = struct let x = 1;;\nlet y = ;;\n', 'end;;\n'],
  'a stray character does not end the phrase': ['1 \\\n2;;\n'],
  'another lexical error ends it with its line': ['"\\300"\n', '2;;\n'],
};

for (const [title, pieces] of Object.entries(CASES)) {
  test(title, () => {
    const text = pieces.join('');
    assert.equal(new PhraseSplitter().feed(text), pieces);
    const splitter = new PhraseSplitter();
    assert.equal(
      [...text].flatMap((character) => splitter.feed(character)),
      pieces,
    );
    assert.is(splitter.finish(), undefined);
  });
}

test('says whether a phrase is in progress', () => {
  const splitter = new PhraseSplitter();
  const progress = ['\n', '(* a\n', '*)\n', 'let x =\n', '1;;\n'].map((line) => {
    splitter.feed(line);
    return splitter.inProgress;
  });
  assert.equal(progress, [false, true, false, true, false]);
});

test('gives up what is left at the end, and forgets it on a reset', () => {
  const splitter = new PhraseSplitter();
  splitter.feed('1 +\n2;;');
  assert.is(splitter.finish(), '1 +\n2;;');
  splitter.feed('"open\n');
  splitter.reset();
  assert.equal(splitter.feed('3;;\n'), ['3;;\n']);
});

test.run();
