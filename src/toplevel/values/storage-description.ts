/** The answer to `#repr`: a value's storage graph, as an outline. */
import type { Value } from '../../runtime/values.ts';
import { counted, MOST_LEVELS, storageGraph } from './storage-graph.ts';

/** Once there are this many lines, no further part is described. */
const MOST_LINES = 60;

/** A line for the value, and under it an indented line for each part. The text ends with a newline. */
export function describeStorage(value: Value): string {
  const { roots, nodes } = storageGraph([{ value }]);
  const lines: string[] = [];

  const describe = (index: number, label: string, ancestors: readonly number[]): void => {
    const indentation = '  '.repeat(ancestors.length);
    if (ancestors.includes(index)) {
      lines.push(`${indentation}${label}cycle, ${counted(ancestors.length - ancestors.indexOf(index), 'level')} up`);
      return;
    }
    const { kind, summary, length, parts } = nodes[index];
    lines.push(indentation + label + summary);
    // The summary lists raw floats.
    if (kind === 'flat-array' || kind === 'flat-record') return;
    const limit = ancestors.length < MOST_LEVELS ? parts.length : 0;
    let shown = 0;
    for (; shown < limit && lines.length < MOST_LINES; shown++)
      describe(parts[shown], `${shown}: `, [...ancestors, index]);
    if (shown < length) lines.push(`${indentation}  ... ${length - shown} more`);
  };

  describe(roots[0], '', []);
  return `${lines.join('\n')}\n`;
}
