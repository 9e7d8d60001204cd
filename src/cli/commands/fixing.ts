/** `camlet check --fix`: saving what was mended, and saying what was not. */

import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import type { AnalysisOptions } from '../../analysis/file-checker.ts';
import { type FixResult, fixSources } from '../../analysis/fix.ts';
import { positionAt } from '../../diagnostics/location.ts';
import { count, listed } from '../../diagnostics/messages/wording.ts';
import { decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import { writeAtomically } from '../../golden/atomic-write.ts';
import { systemReason } from '../../golden/cases.ts';
import { encodeSource, type SourceFile } from '../../units/source-files.ts';
import { failure } from './file-reports.ts';

interface Change {
  readonly original: SourceFile;
  readonly text: string;
}

function reasonNotToWrite(original: SourceFile): string | undefined {
  const path = decodeText(original.name);
  try {
    if (!statSync(path).isFile()) return 'it is not a regular file';
    // A rename would replace even a read-only file.
    accessSync(path, constants.W_OK);
    return readFileSync(path).equals(encodeSource(original)) ? undefined : 'it changed while it was being checked';
  } catch (error) {
    return encodeUtf8(systemReason(error));
  }
}

/** All or none. Says why, if none. */
function save(changes: readonly Change[]): string | undefined {
  for (const { original } of changes) {
    const reason = reasonNotToWrite(original);
    if (reason) return `Cannot write ${original.name}: ${reason}.`;
  }
  try {
    writeAtomically(
      changes.map(({ original: { name, encoding }, text }) => ({
        path: decodeText(name),
        contents: encodeSource({ text, encoding }),
      })),
    );
    return undefined;
  } catch (error) {
    return `Cannot write ${listed(
      changes.map(({ original }) => original.name),
      'or',
    )}: ${encodeUtf8(systemReason(error))}.`;
  }
}

export function fixFiles(files: readonly SourceFile[], options: AnalysisOptions): Map<SourceFile, FixResult> {
  const outcomes = new Map<SourceFile, FixResult>();
  for (const { indices, fixes } of fixSources(files, options)) {
    const group = indices.map((index) => files[index]);
    const problem = save(
      fixes.flatMap(({ annotations, result }, at) =>
        annotations > 0 ? [{ original: group[at], text: result.source.text }] : [],
      ),
    );
    group.forEach((file, at) => {
      outcomes.set(file, problem ? { result: failure(file.name, problem), annotations: 0 } : fixes[at]);
    });
  }
  return outcomes;
}

export function fixRemark({ result, annotations, obstacle, filesToAdd }: FixResult): string | undefined {
  const path = result.source.name;
  if (annotations > 0) return `${path}: annotated ${count(annotations, 'literal')}.`;
  // A file that checks as it is needs no excuse.
  if (result.ok) return undefined;
  if (filesToAdd) {
    const names = listed(filesToAdd);
    return `${path}: not changed. Literals in ${names} need annotations: add ${names} to the command.`;
  }
  if (!obstacle) return undefined;
  const { source, start } = obstacle.location;
  const place = `line ${positionAt(source, start).line}${source.name === path ? '' : ` of ${source.name}`}`;
  return `${path}: not changed. With the annotations, there would still be an error on ${place}.`;
}
