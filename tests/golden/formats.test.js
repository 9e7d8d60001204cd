/** How transcripts and Markdown are read, and how answers are written back. No OCaml runs here. */
import fc from 'fast-check';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { unifiedDiff } from '../../src/golden/difference.ts';
import { readMarkdown } from '../../src/golden/markdown.ts';
import { answerLines, asRecorded, FormatError } from '../../src/golden/phrases.ts';
import { TextFile } from '../../src/golden/text-file.ts';
import { readTranscript } from '../../src/golden/transcript.ts';

const test = suite('golden formats');

const fileOf = (text) => new TextFile(Buffer.from(text, 'latin1'));

function outline(read, text) {
  return read(fileOf(text).lines).map(({ flags, phrases }) => [
    flags.join(' '),
    ...phrases.map(({ source, answer }) => [source, answer]),
  ]);
}

function withAnswers(read, contents, answers) {
  const file = new TextFile(contents);
  const phrases = read(file.lines).flatMap((conversation) => conversation.phrases);
  const edits = phrases.map((phrase, index) => ({ ...phrase, lines: answerLines(answers[index], phrase.margin) }));
  return Buffer.from(file.contents(edits));
}

function assertRefused(read, text, line) {
  assert.throws(
    () => outline(read, text),
    (error) => error instanceof FormatError && error.line === line,
  );
}

test('a transcript has a description, flags and phrases', () => {
  const text = 'About.\nflags: -w  -8\n\n# let x =\n    1;; \nval x\n\n  more \n\n\n# ();;\n# 2;;\nflags: -principal';
  assert.equal(outline(readTranscript, text), [
    ['-w -8', ['let x =\n  1;; \n', 'val x\n\n  more '], ['();;\n', ''], ['2;;\n', 'flags: -principal']],
  ]);
  assert.equal(outline(readTranscript, 'Only words.\n'), []);
});

test('a ;; within a struct, string or comment does not end a phrase that goes on', () => {
  for (const [opening, closing] of [
    ['module M = struct let x = 1', 'end'],
    ['"a', 'b"'],
    ['(* a', '*) 1'],
  ]) {
    const text = `# ${opening};;\n  ${closing};;\n  answer\n`;
    assert.equal(outline(readTranscript, text), [['', [`${opening};;\n${closing};;\n`, '  answer']]]);
  }
  assert.equal(outline(readTranscript, '# "a;;\nError\n'), [['', ['"a;;\n', 'Error']]]);
});

test('a phrase without ;; is refused', () => {
  assertRefused(readTranscript, '# 1;;\n\n# 2\n- : int = 2\n# 3;;\n', 3);
  assertRefused(readMarkdown, 'Text\n```ocaml\n# 2\n```\n', 3);
});

test('an unclosed block is refused', () => assertRefused(readMarkdown, 'Text\n```ocaml\n# 1;;\n\nProse.\n', 2));

test('Markdown blocks share a toplevel, up to a flags comment', () => {
  const block = (n) => `\`\`\`ocaml\n# ${n};;\n\`\`\`\n`;
  const text = `# Title;;\n${block(1)}${block(2)}<!-- flags: -principal -->\n\n${block(3)}${block(4)}<!-- flags: -->\n${block(5)}`;
  const phrase = (n) => [`${n};;\n`, ''];
  assert.equal(outline(readMarkdown, text), [
    ['', phrase(1), phrase(2)],
    ['-principal', phrase(3), phrase(4)],
    ['', phrase(5)],
  ]);
});

test('other blocks are left alone', () => {
  const blocks = [
    '```sh\n# 1;;\n```',
    '```ocaml\nlet x = 1;;\n```',
    '<!-- $MDX skip -->\n```ocaml\n# 1;;\n```',
    '<!-- $MDX env=a,non-deterministic=output -->\n\n```ocaml\n# 1;;\n```',
    '````markdown\n<!-- flags: -principal -->\n```ocaml\n# 1;;\n```\n````',
    '```ocaml` is not a fence',
  ];
  for (const block of blocks) {
    assert.equal(outline(readMarkdown, `${block}\n~~~ ocaml\n# 2;;\n~~~\n`), [['', ['2;;\n', '']]], block);
  }
});

test('an update keeps all but the answers', () => {
  const page = (first, second) =>
    `\xe9 prose \n\n- item\n\n  \`\`\`ocaml\n  # 1;;\n${first}\n\n  # 2;;\n${second}  \`\`\`\nEnd`;
  const [before, after] = [page('  old\n  old\n', ''), page('  new\n', '  a\n\n  \\# b\n  \\```\n')];
  const savings = [
    (text) => Buffer.from(text, 'latin1'),
    (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    (text) => Buffer.from(text.replace('\n', '\r\n').replace(/\n(?= {2}|\n)/g, '\r\n')),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  for (const save of savings) {
    const updated = withAnswers(readMarkdown, save(before), ['new', 'a\n\n# b\n```']);
    assert.is(updated.toString('latin1'), save(after).toString('latin1'));
  }
});

test('any output is read back as it was recorded', () => {
  const pieces = fc.constantFrom(
    '# ',
    '#',
    '\\',
    '```',
    '~~~',
    '\n',
    '\n',
    '\r',
    ' ',
    '  ',
    '\t',
    ';;',
    'a',
    '\xa0',
    '\0',
  );
  const output = fc.array(pieces, { maxLength: 12 }).map((parts) => asRecorded(parts.join('')));
  const layouts = fc.constantFrom(
    [readTranscript, '# 1;;\n# 2;;'],
    [readTranscript, '# 1;;\r\nold\r\n\r\n# 2;;\r\n'],
    [readMarkdown, '```ocaml\n# 1;;\n# 2;;\n```\n'],
    [readMarkdown, '  ~~~ocaml\r\n  # 1;;\r\n  # 2;;\r\n  ~~~'],
  );
  const roundTrip = ([read, text], ...answers) => {
    const updated = withAnswers(read, Buffer.from(text), answers).toString('latin1');
    assert.equal(outline(read, updated), [['', ['1;;\n', answers[0]], ['2;;\n', answers[1]]]]);
  };
  fc.assert(fc.property(layouts, output, output, roundTrip), { seed: 1, numRuns: 3000 });
});

test('a diff shows what cannot be seen', () => {
  assert.equal(unifiedDiff('x.out', 'a\nb\n', 'a\r\nb').slice(2), [
    '@@ -1,2 +1,2 @@',
    '-a',
    '-b',
    '+a^M',
    '+b',
    '\\ No newline at end of file',
  ]);
});

test('a diff of two long and unlike outputs shows their first difference', () => {
  const numbered = (word) => Array.from({ length: 50_000 }, (_, n) => `${n < 700 ? 'same' : word} ${n}\n`).join('');
  const lines = unifiedDiff('x.out', numbered('old'), numbered('new'));
  assert.ok(lines.length < 500 && lines.includes('-old 700') && lines.includes('+new 700'));
  assert.is(lines.at(-1), '... and more differences');
});

test.run();
