/** The directives. */
import { Halt } from '../runtime/exceptions.ts';
import type { Phrase } from '../syntax/tree.ts';
import type { Status } from './results.ts';
import type { Toplevel } from './toplevel.ts';

export function runDirective(toplevel: Toplevel, { name, argument }: Extract<Phrase, { kind: 'directive' }>): Status {
  if (name.text === 'quit') throw new Halt('exit');
  if (argument?.kind === 'integer' && (name.text === 'print_depth' || name.text === 'print_length')) {
    toplevel.printLimits[name.text === 'print_depth' ? 'depth' : 'length'] = argument.value;
    return 'done';
  }
  toplevel.emit({ kind: 'failure', text: `Unknown directive "${name.text}".\n` });
  return 'failed';
}
