/** The right half of the page: runs programs and phrases, and shows what comes of them. */

import { backtraceText, raisingLine } from './backtrace.ts';
import { byId, html } from './dom.ts';
import type { Editor } from './editor/editor.ts';
import { pictureElements } from './picture/picture.ts';
import { type Program, sameProgram } from './program.ts';
import { connectInputLine, createPrompt } from './prompt.ts';
import { type RunListener, type RunState, Runs } from './runs.ts';
import { Transcript } from './transcript.ts';
import type { Ending, Piece } from './workers/messages.ts';

const STATUS_WORDS: Readonly<Record<Ending['status'], string>> = {
  ok: 'Finished',
  error: 'Rejected',
  exception: 'Uncaught exception',
  exit: 'Exited',
  'out-of-steps': 'Stopped',
  interrupted: 'Stopped',
  fault: 'Failed',
};

const LOSS_NOTES = {
  stuck: 'It would not stop, so its toplevel was ended. Run brings your definitions back.',
  died: 'The worker that runs programs has died, or could not be loaded. Run starts another.',
};

export class Results implements RunListener {
  private readonly runs = new Runs(this);
  private readonly transcript = new Transcript(byId('console'), byId('output'));
  private readonly prompt = createPrompt(byId('phrase'), {
    submit: (text) => this.submitPhrase(text),
    complete: (text) => this.runs.complete(text),
  });
  private readonly inputField = connectInputLine((text) => this.giveInput(text));
  /** The program whose definitions the toplevel has. */
  private ran: Program | undefined;
  /** The visitor did not ask for this run, so it must not move the focus. */
  private isUnasked = false;

  constructor(
    private readonly editor: Editor,
    private readonly program: () => Program,
  ) {}

  run(isUnasked = false): void {
    this.runs.stop(() => {
      this.transcript.clear();
      this.editor.unmarkRaise();
      this.isUnasked = isUnasked;
      // Another program's picture must not stay while this one runs.
      if (isUnasked) this.showPicture([]);
      this.ran = this.program();
      this.runs.evaluate('program', this.ran.text, this.ran.switches);
      this.revealOnPhone();
    });
  }

  stop(): void {
    this.runs.stop();
  }

  /** Forgets the last program, and its definitions. */
  clear(): void {
    this.runs.stop(() => {
      this.runs.forget();
      this.ran = undefined;
      this.transcript.clear();
      this.showPicture([html('p', {}, 'Run the program to see how its arrays are stored.')]);
      this.showStatus('');
    });
  }

  noteEdit(): void {
    byId('storage').classList.toggle('stale', this.ran !== undefined && !sameProgram(this.ran, this.program()));
  }

  state(state: RunState): void {
    const wasTyping = byId('input-line').contains(document.activeElement);
    const wasStopping = document.activeElement === byId('stop');
    document.body.dataset.run = state;
    byId<HTMLButtonElement>('stop').disabled = state === 'idle';
    // It stays between two reads, so that the focus and a phone's keyboard do too.
    if (state !== 'running') byId('input-line').hidden = state === 'idle';
    byId('phrase-line').hidden = !byId('input-line').hidden;
    if (state !== 'idle') this.showStatus(state === 'running' ? 'Running…' : 'Waiting for input');
    if (state === 'waiting') this.transcript.reveal();
    if (state === 'waiting' && !this.isUnasked) this.inputField.focus();
    if (state === 'idle' && wasTyping) this.prompt.focus();
    if (state === 'idle' && wasStopping) byId('run').focus();
  }

  output(pieces: readonly Piece[]): void {
    this.transcript.add(pieces);
  }

  ended({ status, exitCode, exception, backtrace, picture }: Ending): void {
    const line = raisingLine(backtrace);
    if (line !== undefined) this.transcript.addLine('note', backtraceText(backtrace));
    this.transcript.draw();
    this.showStatus(STATUS_WORDS[status] + (exitCode === null ? '' : ` with status ${exitCode}`));
    this.showPicture(pictureElements(picture));
    this.revealOnPhone();
    if (line !== undefined && exception !== null && this.ran?.text === this.editor.text)
      this.editor.markRaise(line, exception);
  }

  lost(reason: 'stuck' | 'died'): void {
    this.transcript.addLine('note', LOSS_NOTES[reason]);
    this.transcript.reveal();
    this.showStatus(reason === 'stuck' ? 'Stopped' : 'Failed');
    this.showPicture([]);
  }

  private submitPhrase(text: string): boolean {
    if (this.runs.state !== 'idle') return false;
    this.transcript.addLine('typed', `# ${text}`);
    this.transcript.reveal();
    this.editor.unmarkRaise();
    this.isUnasked = false;
    this.runs.evaluate('phrase', text, this.program().switches);
    return true;
  }

  private giveInput(text: string | undefined): void {
    this.transcript.add([{ stream: 'typed', text: text ?? '\n' }]);
    this.transcript.reveal();
    this.runs.giveInput(text);
  }

  /** In one column, the results may be below the screen. */
  private revealOnPhone(): void {
    if (!this.isUnasked) byId('results').scrollIntoView({ block: 'nearest' });
  }

  private showPicture(elements: readonly HTMLElement[]): void {
    byId('picture').replaceChildren(...elements);
    this.noteEdit();
  }

  private showStatus(text: string): void {
    byId('status').textContent = text;
  }
}
