/** For the commands that only print: a full disk must not pass for success. */

import { writeText } from '../invocation/invocation.ts';
import { type Host, HostError } from '../runtime/host.ts';

/** Gives the status of `work`, or 2 if some of its standard output was lost. A reader that has gone is no failure. */
export async function withCheckedOutput(host: Host, work: (host: Host) => number | Promise<number>): Promise<number> {
  let failure: HostError | undefined;
  const write = (bytes: Uint8Array): void => {
    try {
      host.stdout?.write?.(bytes);
    } catch (error) {
      if (error instanceof HostError) failure ??= error;
      throw error;
    }
  };
  const status = await work({ ...host, stdout: { write, isTerminal: () => host.stdout?.isTerminal?.() ?? false } });
  if (!failure) return status;
  writeText(host.stderr, `camlet: cannot write to standard output: ${failure.message}.\n`);
  return 2;
}
