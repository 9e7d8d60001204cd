/**
 * Starting the worker takes longer than running most scripts, so a run is first tried on the main thread.
 *
 * That thread has a small stack, a small young generation and nobody to watch its memory. So a trial holds its output
 * back, and is abandoned at any other effect, at a stack overflow, at a large allocation, or once it has taken many
 * steps. It has then left no trace, and the run starts again in the worker.
 */

import { writeText } from '../../invocation/invocation.ts';
import { Halt, stackOverflows } from '../../runtime/exceptions.ts';
import { type Host, HostError, type Stream } from '../../runtime/host.ts';
import type { Result } from '../../toplevel/results.ts';
import type { Toplevel } from '../../toplevel/toplevel.ts';
import { DescriptorStream } from '../host/streams.ts';
import { watchAllocations } from './allocations.ts';
import { type Holder, heldHost } from './held-host.ts';

const MOST_STEPS = 100_000;
/** Of the processor's time, for when each step is slow. */
const LONGEST_MS = 500;
const MOST_RESIDENT_BYTES = 160 * 2 ** 20;
const MOST_RESIDENT_BYTES_IN_CHECKER = 320 * 2 ** 20;
const MS_BETWEEN_WEIGHINGS = 10;
const STEPS_BETWEEN_CHECKS = 100;
/** So short a run earns back the specialising of its very hottest code only. */
export const TRIAL_HOT_THRESHOLD = 1000;

interface HeldWrite {
  readonly stream: Stream;
  readonly bytes: Uint8Array;
}

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export class Trial implements Holder {
  readonly host: Host;
  private readonly held: HeldWrite[] = [];
  private readonly deadline = processorMs() + LONGEST_MS;
  private readonly earlierOverflows = stackOverflows.count;
  private nextWeighing = processorMs() + MS_BETWEEN_WEIGHINGS;
  private steps = 0;
  private bytesRead = 0;
  private isAbandoned = false;
  private toplevel: Toplevel | undefined;

  constructor(
    private readonly realHost: Host,
    /** As much again may be read of other files. */
    private readonly longestSource: number,
  ) {
    this.host = {
      ...heldHost(realHost, this),
      takeInterrupt: () => this.mustStop(),
      noteGrowth: () => process.memoryUsage.rss() > MOST_RESIDENT_BYTES_IN_CHECKER && this.abandon(),
    };
  }

  hold(stream: Stream, bytes: Uint8Array): void {
    this.held.push({ stream, bytes: new Uint8Array(bytes) });
  }

  abandon(): never {
    this.isAbandoned = true;
    throw new Halt('interrupt');
  }

  /** The file may be the one that the held output is for. */
  beforeReading(size: number): void {
    this.bytesRead += size;
    if (this.bytesRead > 2 * this.longestSource || this.held.length > 0) this.abandon();
  }

  watch(toplevel: Toplevel): void {
    this.toplevel = toplevel;
    watchAllocations(toplevel.session.evaluator, () => this.abandon());
  }

  /** A fault of camlet's may be a stack overflow that nothing expected. */
  see({ kind }: Result): void {
    if (kind === 'failure') this.isAbandoned = true;
  }

  /** Writes what was held, and gives the final status; or nothing, if the run is left to the worker. */
  conclude(status: number): number | undefined {
    if (this.isSpoilt) return undefined;
    try {
      for (const { stream, bytes } of this.held) stream.write?.(bytes);
      return status;
    } catch (error) {
      // The program should see the failure, as it will in the worker, unless some of its output has been seen already.
      if (this.held.every(({ stream }) => stream instanceof DescriptorStream && stream.isUntouched)) return undefined;
      if (error instanceof Halt) return error.status;
      if (!(error instanceof HostError)) throw error;
      writeText(this.realHost.stderr, `Fatal error: exception Sys_error("${error.message}")\n`);
      return 2;
    }
  }

  get isSpoilt(): boolean {
    return this.isAbandoned || stackOverflows.count > this.earlierOverflows;
  }

  /** Asked at each checkpoint. Threads take turns at checkpoints, which come more often here than in the worker. */
  private mustStop(): boolean {
    const machine = this.toplevel?.session.machine;
    machine?.setBudget(STEPS_BETWEEN_CHECKS);
    this.steps += STEPS_BETWEEN_CHECKS;
    this.isAbandoned ||= this.steps > MOST_STEPS || machine?.onTurnEnd !== undefined || this.hasUsedTooMuch();
    return this.isSpoilt;
  }

  private hasUsedTooMuch(): boolean {
    const now = processorMs();
    if (now < this.nextWeighing) return false;
    this.nextWeighing = now + MS_BETWEEN_WEIGHINGS;
    return now > this.deadline || process.memoryUsage.rss() > MOST_RESIDENT_BYTES;
  }
}
