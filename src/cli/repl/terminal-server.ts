/** The main thread's side of the terminal. It is free while a phrase runs, so it always sees Ctrl-C. */
import { type Connection, INTERRUPT, type Request, SENT, TAKEN, type TerminalEvent } from './protocol.ts';

const SUSPEND = '\x1a';
const QUIT = '\x1c';
const QUIT_STATUS = 131;
const PATIENCE_MS = 2000;
const MARK_PASTES = '\x1b[?2004h';
const STOP_MARKING_PASTES = '\x1b[?2004l';

export function serveTerminal({ port, counters, isRaw }: Connection): void {
  const { stdin, stdout, stderr } = process;

  const send = (event: TerminalEvent): number => {
    port.postMessage(event);
    const number = Atomics.add(counters, SENT, 1) + 1;
    Atomics.notify(counters, SENT);
    return number;
  };

  const sendSize = (): void => void send({ kind: 'size', columns: stdout.columns || 80, rows: stdout.rows || 24 });

  const hold = (isHeld: boolean): void => {
    if (isHeld) stdin.resume();
    else stdin.pause();
    if (!isRaw || stdin.destroyed) return;
    stdin.setRawMode(isHeld);
    stdout.write(isHeld ? MARK_PASTES : STOP_MARKING_PASTES);
  };

  // The checker and the primitives do not look for an interrupt, and `compare` on a cyclic value never returns.
  const warnIfUnheard = (number: number): void => {
    if (Atomics.load(counters, TAKEN) < number) stderr.write('This cannot be interrupted yet. Ctrl-\\ quits camlet.\n');
  };

  const receive = (text: string): void => {
    if (text.includes(QUIT)) {
      stderr.write('\n');
      process.exit(QUIT_STATUS);
    }
    const number = send({ kind: 'text', text: text.replaceAll(SUSPEND, '') });
    if (text.includes(INTERRUPT)) setTimeout(warnIfUnheard, PATIENCE_MS, number);
    if (!text.includes(SUSPEND) || process.platform === 'win32') return;
    hold(false);
    // To camlet's own process group, as the terminal would send it. This returns when the job is resumed.
    process.kill(0, 'SIGTSTP');
    hold(true);
    send({ kind: 'resumed' });
  };

  const end = (): void => void send({ kind: 'end' });
  stdin.setEncoding('utf8').on('data', receive).on('end', end).on('error', end).pause();
  stdout.on('resize', sendSize).on('error', end);
  process.on('SIGINT', () => receive(INTERRUPT)).on('exit', () => hold(false));
  port.on('message', (request: Request) => {
    hold(request === 'reclaim');
    sendSize();
    send({ kind: 'ready' });
  });
}
