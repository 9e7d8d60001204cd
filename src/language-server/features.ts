/** The answers to an editor's requests, in the protocol's terms. */

import {
  type CodeAction,
  type CompletionItem,
  CompletionItemKind,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentSymbol,
  type Hover,
  type InlayHint,
  InlayHintKind,
  type MarkupKind,
  type Position,
  type Diagnostic as ProtocolDiagnostic,
  type Range,
  type SymbolInformation,
  SymbolKind,
  type TextEdit,
} from 'vscode-languageserver';
import type { CandidateKind } from '../analysis/completion.ts';
import { hoverAt } from '../analysis/live/hover.ts';
import type { Definition } from '../analysis/live/outline.ts';
import { suggestionsAt } from '../analysis/live/suggestions.ts';
import type { Diagnostic, Edit } from '../diagnostics/diagnostic.ts';
import { editedText, inOrder } from '../diagnostics/edits.ts';
import type { Location } from '../diagnostics/location.ts';
import { decodeText } from '../diagnostics/text.ts';
import type { Namespace } from '../typing/environment/entries.ts';
import { docContent, hoverContent } from './markup.ts';
import type { Analysed, Workspace } from './workspace.ts';

const COMPLETION_KINDS: Readonly<Record<CandidateKind, CompletionItemKind>> = {
  value: CompletionItemKind.Variable,
  type: CompletionItemKind.TypeParameter,
  constructor: CompletionItemKind.Constructor,
  field: CompletionItemKind.Field,
  module: CompletionItemKind.Module,
  moduleType: CompletionItemKind.Interface,
  label: CompletionItemKind.Property,
  keyword: CompletionItemKind.Keyword,
};

const SYMBOL_KINDS: Readonly<Record<Namespace, SymbolKind>> = {
  value: SymbolKind.Variable,
  type: SymbolKind.Struct,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  module: SymbolKind.Module,
  moduleType: SymbolKind.Interface,
};

export function protocolDiagnostic(diagnostic: Diagnostic, from: Analysed, workspace: Workspace): ProtocolDiagnostic {
  const { severity, location, text, notes = [], hints = [], warning, alert } = diagnostic;
  const placed = notes.map((note) => ({
    location: workspace.locate(note.location, from),
    message: decodeText(note.text),
  }));
  const related = placed.flatMap(({ location, message }) => (location ? [{ location, message }] : []));
  const isUnused = /^(?:unused-|redundant-)/.test(warning ?? '');
  return {
    range: workspace.rangeOf(location, from),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'camlet',
    code: alert === undefined ? warning : decodeText(alert),
    message: decodeText([text, ...hints.map((hint) => `Hint: ${hint}`)].join('\n')),
    tags: alert === 'deprecated' ? [DiagnosticTag.Deprecated] : isUnused ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related.length > 0 ? related : undefined,
  };
}

/** Whether a place is in the document, and meets a range of it. */
function meeting({ file, positions }: Analysed, range: Range): (location: Location) => boolean {
  const [from, to] = [positions.offsetAt(range.start), positions.offsetAt(range.end)];
  return ({ source, start, end }) => source.name === file.source.name && start <= to && from <= end;
}

/** One for each diagnostic that has edits, if it or the text that they change meets the range. */
export function quickFixes(document: Analysed, range: Range, workspace: Workspace): CodeAction[] {
  const meets = meeting(document, range);
  return document.file.diagnostics.flatMap((diagnostic) => {
    const { location, edits = [] } = diagnostic;
    if (edits.length === 0 || !(meets(location) || meets(extentOf(edits)))) return [];
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of inOrder(edits)) {
      const place = workspace.locate(edit.location, document);
      if (!place) return [];
      changes[place.uri] = [...(changes[place.uri] ?? []), { range: place.range, newText: decodeText(edit.text) }];
    }
    const title = decodeText(titleOf(diagnostic));
    const diagnostics = [protocolDiagnostic(diagnostic, document, workspace)];
    return [{ title, kind: 'quickfix', isPreferred: true, diagnostics, edit: { changes } }];
  });
}

/** From the first edit to the last in the same file. */
function extentOf(edits: readonly Edit[]): Location {
  const [{ location }, ...rest] = inOrder(edits);
  const ends = rest.filter((edit) => edit.location.source.name === location.source.name).map((edit) => edit.location);
  const last = ends.at(-1) ?? location;
  return { ...last, start: location.start };
}

const LONGEST_TITLE = 60;

/** Shows the result where that is short, since a hint's words may need the message before them. */
function titleOf({ edits = [], hints = [] }: Diagnostic): string {
  const place = extentOf(edits);
  const result = editedText(place, edits);
  const isShown = result.length <= LONGEST_TITLE && /^[^\n]*\S[^\n]*$/.test(result) && place.end > place.start;
  return isShown ? `Write ${result.trim()}` : (hints[0]?.split('\n')[0] ?? 'Make the suggested change');
}

export function inlayHints(document: Analysed, range: Range): InlayHint[] {
  const meets = meeting(document, range);
  const shown = document.literals.kinds().filter(({ location }) => meets({ ...location, end: location.start }));
  return shown.map(({ location, kind }) => ({
    position: document.positions.positionAt(location.start),
    label: kind,
    kind: InlayHintKind.Type,
    paddingRight: true,
  }));
}

export function hover(document: Analysed, position: Position, format: MarkupKind): Hover | null {
  const { file, declarations, literals, positions } = document;
  const found = hoverAt(file, declarations, literals, positions.offsetAt(position));
  return found ? { contents: hoverContent(found, format), range: positions.rangeOf(found.location) } : null;
}

export function completions(document: Analysed, position: Position, format: MarkupKind): CompletionItem[] {
  const { file, declarations, positions } = document;
  const { word, items } = suggestionsAt(file, declarations, positions.offsetAt(position));
  const range = positions.rangeOf(word);
  return items.map(({ name, kind, type, doc }) => ({
    label: decodeText(name),
    kind: kind === 'value' && type?.includes('->') ? CompletionItemKind.Function : COMPLETION_KINDS[kind],
    detail: type && decodeText(type),
    documentation: doc && docContent(doc, format),
    textEdit: { range, newText: decodeText(name) },
  }));
}

export function symbols({ file, positions }: Analysed): DocumentSymbol[] {
  const symbolOf = ({ namespace, name, location, isFunction, members }: Definition): DocumentSymbol => ({
    name: decodeText(name.text),
    kind: isFunction ? SymbolKind.Function : SYMBOL_KINDS[namespace],
    range: positions.rangeOf(location),
    selectionRange: positions.rangeOf(name.location),
    children: members.length > 0 ? members.map(symbolOf) : undefined,
  });
  return file.outline.map(symbolOf);
}

/** For an editor that takes no tree. */
export function flattened(tree: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return tree.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}
