/** Runs programs for the page, through the public library alone. */

import { type Binding, createToplevel, type Toplevel } from '../../index.ts';
import { FILE_NAME, type Switches, sameSwitches } from '../program.ts';
import type { Picture, Report, Request } from './messages.ts';
import { OutputBatch } from './output-batch.ts';

const MOST_DRAWN = 24;

interface Scope {
  readonly toplevel: Toplevel;
  readonly switches: Switches;
  bindings: readonly Binding[];
}

function report(message: Report): void {
  self.postMessage(message);
}

function pictureOf({ toplevel, bindings }: Scope): Picture {
  const holdsArray = (binding: Binding): boolean =>
    toplevel.storageOf(binding).nodes.some(({ kind }) => kind === 'flat-array' || kind === 'boxed-array');
  const all = bindings.filter(holdsArray);
  const drawn = all.slice(-MOST_DRAWN);
  const labels = drawn.map(({ name, type }) => ({ name, type }));
  return { graph: toplevel.storageOf(...drawn), labels, omitted: all.length - drawn.length };
}

class Runner {
  private scope: Scope | undefined;
  private stopper: AbortController | undefined;
  private giveInput: ((text: string | undefined) => void) | undefined;
  private typedAhead: (string | undefined)[] = [];
  private readonly output = new OutputBatch((pieces) => report({ kind: 'output', pieces }));

  receive(request: Request): void {
    switch (request.kind) {
      case 'program':
      case 'phrase':
        // The page hears of an error as it does of any other in a worker.
        this.run(request).catch(reportError);
        return;
      case 'stop':
        this.stopper?.abort();
        return;
      case 'input':
        if (this.giveInput) this.giveInput(request.text);
        else if (this.stopper) this.typedAhead.push(request.text);
        this.giveInput = undefined;
        return;
      case 'forget':
        this.scope = undefined;
        return;
      case 'complete': {
        const completions = this.stopper
          ? undefined
          : (this.scope?.toplevel ?? createToplevel()).complete(request.text);
        report({ kind: 'completions', id: request.id, completions: completions ?? { prefix: '', candidates: [] } });
      }
    }
  }

  private newScope(switches: Switches): Scope {
    const started = performance.now();
    const toplevel = createToplevel({
      ...switches,
      onOutput: (text, stream) => this.output.add(stream, text),
      host: {
        argv: [FILE_NAME],
        readInput: () => this.readInput(),
        processorTime: () => (performance.now() - started) / 1000,
        currentTime: () => Date.now() / 1000,
        sleep: (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000)),
        fillRandom: (buffer) => crypto.getRandomValues(buffer),
      },
    });
    return { toplevel, switches, bindings: [] };
  }

  private readInput(): Promise<string | undefined> | string | undefined {
    if (this.typedAhead.length > 0) return this.typedAhead.shift();
    this.output.flush();
    report({ kind: 'waiting' });
    return new Promise((resolve) => {
      this.giveInput = resolve;
    });
  }

  private async run({ kind, text, switches }: Extract<Request, { switches: Switches }>): Promise<void> {
    if (kind === 'program') this.scope = undefined;
    if (this.scope && !sameSwitches(this.scope.switches, switches)) {
      this.output.add(
        'note',
        'The switches have changed, so this is a new toplevel. Run brings your definitions back.\n',
      );
      this.scope = undefined;
    }
    this.scope ??= this.newScope(switches);
    const { scope } = this;
    this.stopper = new AbortController();
    const options = { signal: this.stopper.signal, fileName: kind === 'program' ? FILE_NAME : undefined };
    const { status, exception, exitCode, bindings, backtrace = [] } = await scope.toplevel.evaluateAsync(text, options);
    this.stopper = this.giveInput = undefined;
    this.typedAhead = [];
    this.output.flush();
    scope.bindings = [...scope.bindings, ...bindings];
    report({ kind: 'ended', ending: { status, exception, exitCode, backtrace, picture: pictureOf(scope) } });
  }
}

export function serveRuns(): void {
  const runner = new Runner();
  self.addEventListener('message', ({ data }) => runner.receive(data));
}
