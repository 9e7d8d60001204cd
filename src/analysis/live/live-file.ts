/**
 * A file that is being edited. After an edit, the pieces before it keep their trees, types and diagnostics; the checker
 * goes back to the first piece that changed, which also undoes what later code did to weak types.
 */

import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Source } from '../../diagnostics/location.ts';
import type { AnalysisOptions } from '../file-checker.ts';
import type { Fact } from './facts.ts';
import { LiveChecker, type Mark } from './live-checker.ts';
import { isInterface } from './other-files.ts';
import { type Definition, outlineOf } from './outline.ts';
import { type FileGoal, keptPiece, type Piece, piecesOf, startOfCode } from './pieces.ts';
import { WatchedFiles } from './watched-files.ts';

interface Check {
  readonly checker: LiveChecker;
  readonly files: WatchedFiles;
  /** The state before each piece that has been checked, and after the last. */
  readonly marks: Mark[];
}

function commonLength(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

export class LiveFile {
  source: Source;
  readonly goal: FileGoal;
  readonly pieces: Piece[] = [];
  private check?: Check;

  constructor(
    name: string,
    readonly options: AnalysisOptions,
  ) {
    this.source = { name, text: '' };
    this.goal = isInterface(this.source) ? 'a_signature' : 'a_script';
  }

  /** Brings everything up to date with this text, and with the other files. */
  update(text = this.source.text): void {
    const previous = this.check?.files.haveChanged() ? undefined : this.check;
    if (previous && text === this.source.text) return;
    // If camlet itself fails on the way, the next update starts afresh.
    this.check = undefined;
    const kept = this.parse(text);
    const check = previous?.checker.canRewind(previous.marks[kept]) ? previous : this.startCheck();
    const { checker, marks } = check;
    marks.splice(kept + 1);
    checker.rewind(marks[marks.length - 1]);
    for (const piece of this.pieces.slice(marks.length - 1)) {
      checker.checkPiece(piece);
      marks.push(checker.mark());
    }
    checker.finish(this.source);
    this.check = check;
  }

  get checker(): LiveChecker {
    return this.current().checker;
  }

  /** Those of the other files that it uses too. Compare a location's source by its name. */
  get diagnostics(): Diagnostic[] {
    return [...this.checker.diagnostics, ...this.checker.others.diagnostics];
  }

  get facts(): readonly Fact[] {
    return this.checker.facts;
  }

  get outline(): Definition[] {
    return outlineOf(this.pieces.flatMap(({ elements }) => elements));
  }

  markBefore(index: number): Mark {
    return this.current().marks[index];
  }

  private current(): Check {
    if (!this.check) this.update();
    return this.check as Check;
  }

  private startCheck(): Check {
    const files = new WatchedFiles(this.options.host?.files);
    const checker = new LiveChecker(this.source, { ...this.options, host: { files } });
    return { checker, files, marks: [checker.mark()] };
  }

  /** Gives how many pieces are as they were. */
  private parse(text: string): number {
    const { pieces, goal } = this;
    const source = { name: this.source.name, text };
    const unchanged = commonLength(this.source.text, text);
    let kept = 0;
    for (const piece of pieces[0]?.start === startOfCode(source) ? pieces : []) {
      const same = keptPiece(goal, piece, source, unchanged);
      if (!same) break;
      pieces[kept++] = same;
    }
    pieces.length = kept;
    this.source = source;
    for (const piece of piecesOf({ goal, seeksRepairs: true }, source, pieces.at(-1)?.end)) pieces.push(piece);
    return kept;
  }
}
