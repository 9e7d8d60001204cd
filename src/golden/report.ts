/** What `camlet test` prints: each case that is not as recorded, a line of progress on a terminal, and the counts. */
import { encodeUtf8 } from '../diagnostics/text.ts';
import { visible } from './difference.ts';
import type { Observer, Verdict } from './runner.ts';

export interface ReportOptions {
  /** Takes bytes. */
  readonly write: (text: string) => void;
  readonly color: boolean;
  readonly showsProgress: boolean;
  /** Whether the cases that pass are listed too. */
  readonly verbose: boolean;
}

const [BOLD, RED, GREEN, YELLOW, CYAN] = [1, 31, 32, 33, 36];

const LABELS = { passed: ['ok', GREEN], failed: ['FAIL', RED], updated: ['updated', YELLOW] } as const;
const DIFF_STYLES = new Map([
  ['-', RED],
  ['+', GREEN],
  ['@', CYAN],
]);

const CLEAR_LINE = '\r\x1b[K';
/** Otherwise a long line would wrap, and clearing it would leave its first part behind. */
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];

const MAX_STDERR_LINES = 20;

function notRun(lack: string, paths: readonly string[]): string[] {
  const others = paths.length > 1 ? ` and ${paths.length - 1} more` : '';
  return paths.length > 0 ? [encodeUtf8(`Not run, for want of ${lack}: ${paths[0]}${others}`)] : [];
}

export class Report implements Observer {
  readonly counts = { passed: 0, failed: 0, updated: 0 };
  caseCount = 0;
  private withoutPhrases: readonly string[] = [];
  /** The oldest is the one shown, since that is the one being waited for. */
  private readonly running = new Set<string>();

  constructor(private readonly options: ReportOptions) {}

  begin(caseCount: number, withoutPhrases: readonly string[] = []): void {
    this.withoutPhrases = withoutPhrases;
    this.caseCount = caseCount;
  }

  started(path: string): void {
    this.running.add(path);
    this.print([]);
  }

  finished(verdict: Verdict): void {
    this.running.delete(verdict.path);
    this.counts[verdict.kind]++;
    this.print(verdict.kind !== 'passed' || this.options.verbose ? this.describe(verdict) : []);
  }

  /** Most Markdown in a folder is prose, so a file without phrases is mentioned only if it is among those `named`. */
  end(helpers: readonly string[], named: readonly string[] = []): void {
    const { passed, failed, updated } = this.counts;
    const idle = this.withoutPhrases.filter((path) => named.includes(path));
    const note = [...notRun('a .out file', helpers), ...notRun('a # phrase', idle)];
    const counts = `${passed} passed, ${failed} failed${updated > 0 ? `, ${updated} updated` : ''}`;
    this.print([...note, this.caseCount === 0 ? 'No test cases found.' : this.styled(failed ? RED : GREEN, counts)]);
  }

  private describe({ kind, path, line, reason, diff = [], stderr }: Verdict): string[] {
    const [label, style] = LABELS[kind];
    const place = encodeUtf8(`${path}${line ? `:${line}` : ''}`);
    const heading = `${this.styled(style, label)} ${place}${reason ? `: ${encodeUtf8(reason)}` : ''}`;
    const changes = diff.map((text, index) => this.styled(index < 2 ? BOLD : DIFF_STYLES.get(text[0]), text));
    const lastErrors = stderr ? stderr.replace(/\n$/, '').split('\n').slice(-MAX_STDERR_LINES) : [];
    const errors = stderr ? ['Standard error:', ...lastErrors.map((text) => `  ${visible(text)}`)] : [];
    return [heading, ...changes, ...errors, ...(diff.length > 0 ? [''] : [])];
  }

  private styled(style: number | undefined, text: string): string {
    return this.options.color && style ? `\x1b[${style}m${text}\x1b[0m` : text;
  }

  /** Keeps the line of progress below whatever is printed. */
  private print(lines: readonly string[]): void {
    const text = lines.map((line) => `${line}\n`).join('');
    if (this.options.showsProgress) this.options.write(CLEAR_LINE + text + this.progress());
    else if (text !== '') this.options.write(text);
  }

  private progress(): string {
    const [oldest] = this.running;
    if (oldest === undefined) return '';
    const { passed, failed, updated } = this.counts;
    const failures = failed > 0 ? `, ${failed} failed` : '';
    return `${WRAP_OFF}[${passed + failed + updated}/${this.caseCount}${failures}] ${encodeUtf8(oldest)}${WRAP_ON}`;
  }
}
