/** Hovers and doc comments as Markdown, or as plain text for an editor that has none. All results are Unicode. */
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';
import { explanationRows } from '../analysis/listing.ts';
import type { Hover } from '../analysis/live/hover.ts';
import { decodeText } from '../diagnostics/text.ts';

/** More backquotes than the text has in a row. */
function fenceFor(text: string, shortest: number): string {
  return '`'.repeat(Math.max(shortest, ...(text.match(/`+/g) ?? []).map(({ length }) => length + 1)));
}

function codeBlock(code: string): string {
  const fence = fenceFor(code, 3);
  return `${fence}ocaml\n${code}\n${fence}`;
}

function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  return fence.length > 1 ? `${fence} ${code} ${fence}` : fence + code.replace(/\s*\n\s*/g, ' ') + fence;
}

/** So that a comment's text stays text: it can make no link, image or HTML. */
function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>&#~]/g, '\\$&');
}

/** The end of the `[...]` that starts at an offset. They nest. */
function endOfCode(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '[') depth++;
    if (text[at] === ']' && --depth === 0) return at + 1;
  }
  return -1;
}

const STYLES: Readonly<Record<string, string>> = { b: '**', i: '*', e: '*' };

/** odoc's code, references and emphasis. */
function docMarkdown(doc: string): string {
  const markup = /\{\[([\s\S]*?)\]\}|\{!([^}]*)\}|\{([bie]) ([^{}[]*)\}|\[/g;
  let markdown = '';
  let copied = 0;
  for (let match = markup.exec(doc); match; match = markup.exec(doc)) {
    const [text, block, reference, style, styled] = match;
    const end = text === '[' ? endOfCode(doc, match.index) : markup.lastIndex;
    if (end < 0) break;
    markdown += escaped(doc.slice(copied, match.index));
    if (block !== undefined) markdown += `\n${codeBlock(block.replace(/^\s*\n|\s+$/g, ''))}\n`;
    else if (style) markdown += STYLES[style] + escaped(styled) + STYLES[style];
    else markdown += codeSpan(reference ?? doc.slice(match.index + 1, end - 1));
    markup.lastIndex = copied = end;
  }
  return markdown + escaped(doc.slice(copied));
}

export function docContent(doc: string, kind: MarkupKind): MarkupContent {
  return { kind, value: decodeText(kind === 'markdown' ? docMarkdown(doc) : doc) };
}

export function hoverContent({ code, instance, doc, literal }: Hover, kind: MarkupKind): MarkupContent {
  const asIs = (text: string): string => text;
  const [block, span, prose, comment] =
    kind === 'markdown' ? [codeBlock, codeSpan, escaped, docMarkdown] : [asIs, asIs, asIs, asIs];
  const rows = literal ? explanationRows(literal).slice(1) : [];
  const paragraphs = [
    block(code),
    instance && `Here: ${span(instance)}`,
    rows.map(([heading, text]) => `- ${heading}: ${prose(text)}`).join('\n'),
    doc && comment(doc),
  ];
  return { kind, value: decodeText(paragraphs.filter(Boolean).join('\n\n')) };
}
