/**
 * Node learns that a child has ended only in its event loop, which a running program never returns to. So children are
 * started by a thread of their own, whose news is awaited on a shared counter. Threads share their descriptors.
 */

import type { SpawnOptions } from 'node:child_process';
import type { MessagePort } from 'node:worker_threads';
import type { ChildProcess, Termination } from '../../runtime/host.ts';
import { hostError } from './system-calls.ts';

type News =
  | { readonly kind: 'started'; readonly id: number }
  | { readonly kind: 'refused'; readonly code: string }
  | { readonly kind: 'ended'; readonly id: number; readonly termination: Termination };

/** As text, since a bundler would tie a function to the rest of its bundle. */
const THREAD = `
  const { spawn } = require('node:child_process');
  const { port, counter } = require('node:worker_threads').workerData;
  const tell = (news) => {
    port.postMessage(news);
    Atomics.add(counter, 0, 1);
    Atomics.notify(counter, 0);
  };
  const refuse = (error) => tell({ kind: 'refused', code: error.code });
  port.on('message', ({ program, args, options }) => {
    try {
      const child = spawn(program, args, options);
      if (child.pid === undefined) return child.on('error', refuse);
      child.on('exit', (status, signal) => tell({ kind: 'ended', id: child.pid, termination: status ?? signal }));
      tell({ kind: 'started', id: child.pid });
    } catch (error) {
      refuse(error);
    }
  });
`;

/** Only so that a thread that could not start is an error, and not a hang. */
const MOST_SECONDS_TO_START = 60;

export class Supervisor {
  private readonly threads = process.getBuiltinModule('node:worker_threads');
  private readonly counter = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private readonly ended = new Map<number, Termination>();
  private taken = 0;

  constructor() {
    const { port1, port2 } = new this.threads.MessageChannel();
    this.port = port1;
    const workerData = { port: port2, counter: this.counter };
    const options = { eval: true, execArgv: [], workerData, transferList: [port2], stdout: true, stderr: true };
    new this.threads.Worker(THREAD, options).unref();
  }

  start(program: string, args: readonly string[], options: SpawnOptions): ChildProcess {
    this.port.postMessage({ program, args, options });
    let news = this.nextNews(MOST_SECONDS_TO_START);
    while (news?.kind === 'ended') news = this.nextNews(MOST_SECONDS_TO_START);
    if (news?.kind !== 'started') throw hostError(news?.code ?? 'EAGAIN');
    const { id } = news;
    return { id, wait: (seconds) => this.wait(id, seconds) };
  }

  /** Ends the thread. Children that still run are left to. */
  close(): void {
    this.port.close();
  }

  private wait(id: number, seconds: number): Termination | undefined {
    while (!this.ended.has(id)) if (!this.nextNews(seconds)) return undefined;
    const termination = this.ended.get(id);
    this.ended.delete(id);
    return termination;
  }

  private nextNews(seconds: number): News | undefined {
    Atomics.wait(this.counter, 0, this.taken, 1000 * seconds);
    if (Atomics.load(this.counter, 0) === this.taken) return undefined;
    this.taken++;
    const news = this.threads.receiveMessageOnPort(this.port)?.message as News;
    if (news.kind === 'ended') this.ended.set(news.id, news.termination);
    return news;
  }
}
