/** Where an uncaught exception came from, in the page's words. */
import { FILE_NAME } from './program.ts';
import type { Ending } from './workers/messages.ts';

type Backtrace = Ending['backtrace'];
type Call = Backtrace[number]['calls'][number];

/** The innermost line of the program, as against the library or a phrase. */
export function raisingLine(backtrace: Backtrace): number | undefined {
  return backtrace.flatMap(({ calls }) => calls).find(({ file }) => file === FILE_NAME)?.range?.start.line;
}

function callText({ function: name, file, range }: Call): string {
  const where = name === null ? 'at the top level' : `in ${name}`;
  return range ? `${where}, ${file === FILE_NAME ? `line ${range.start.line}` : 'in a phrase'}` : where;
}

export function backtraceText(backtrace: Backtrace): string {
  const lines = backtrace.map(({ calls, times }) => {
    const count = times.toLocaleString('en-US');
    if (calls.length === 0) return `  and ${count} more calls`;
    return `  ${calls.map(callText).join('; ')}${times > 1 ? ` (${count} times)` : ''}`;
  });
  return lines.join('\n');
}
