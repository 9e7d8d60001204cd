/** OCaml's highlighting. The colours are in style.css. */
import { StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import { oCaml } from '@codemirror/legacy-modes/mode/mllike';
import { tagHighlighter, tags } from '@lezer/highlight';

interface State {
  /** Which of the mode's readers is next: that for code, a string or a comment. */
  readonly tokenize: unknown;
  /** What ends the `{id|...|id}` that is open. */
  closing?: string;
}

const READS_CODE = (oCaml.startState?.(2) as State | undefined)?.tokenize;

function quotedString(stream: StringStream, state: State, closing: string): string {
  const end = stream.string.indexOf(closing, stream.pos);
  state.closing = end < 0 ? closing : undefined;
  stream.pos = end < 0 ? stream.string.length : end + closing.length;
  return 'string';
}

/** What CodeMirror's mode lacks or gets wrong. It would take `'"'` for the start of a string. */
function ownToken(stream: StringStream, state: State): string | undefined {
  if (state.closing) return quotedString(stream, state, state.closing);
  if (state.tokenize !== READS_CODE) return undefined;
  if (stream.match(/^\{[a-z_]*\|/)) return quotedString(stream, state, `|${stream.current().slice(1, -1)}}`);
  if (stream.match(/^'(?:[^\\']|\\(?:\w{3,4}|.))'/)) return 'string';
  if (stream.match(/^'[a-z]\w*/)) return 'typeName';
  if (stream.match(/^`?[A-Z][\w']*/)) return 'className';
  if (stream.match(/^(?:for|inherit|true|false)(?![\w'])/)) return 'keyword';
  if (stream.match(/^(?:i?(?:float)?array|uniform_i?array|list|option)(?![\w'])/)) return 'typeName';
  return stream.match(/^(?:value\b|[a-z_]\w*'[\w']*)/) ? 'variableName' : undefined;
}

const language = StreamLanguage.define({
  ...oCaml,
  name: 'ocaml',
  token: (stream, state) => ownToken(stream, state as State) ?? oCaml.token(stream, state),
  languageData: { commentTokens: { block: { open: '(*', close: '*)' } } },
});

const highlighter = tagHighlighter([
  { tag: tags.keyword, class: 'keyword' },
  { tag: tags.comment, class: 'comment' },
  { tag: tags.string, class: 'string' },
  { tag: tags.number, class: 'number' },
  { tag: [tags.typeName, tags.className], class: 'type' },
]);

export const ocaml = [language, syntaxHighlighting(highlighter)];
