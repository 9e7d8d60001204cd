/** Suggestions for a misspelt name. */

const MOST_SUGGESTIONS = 3;

/** The number of slips that still leaves a name recognisable. */
function toleranceFor(name: string): number {
  if (name.length <= 2) return 0;
  if (name.length <= 4) return 1;
  return name.length <= 6 ? 2 : 3;
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let beforePrevious: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const replacement = previous[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swap = isSwap ? beforePrevious[column - 2] + 1 : replacement;
      current.push(Math.min(previous[column] + 1, current[column - 1] + 1, replacement, swap));
    }
    beforePrevious = previous;
    previous = current;
  }
  return previous[b.length];
}

/** The few candidates that are closest to `name`, in alphabetical order. None, if none is close. */
export function similarNames(name: string, candidates: Iterable<string>): string[] {
  let bestDistance = toleranceFor(name);
  let best: string[] = [];
  for (const candidate of new Set(candidates)) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bestDistance) continue;
    const distance = candidate.toLowerCase() === name.toLowerCase() ? 0 : editDistance(name, candidate);
    if (distance < bestDistance) [bestDistance, best] = [distance, []];
    if (distance === bestDistance) best.push(candidate);
  }
  return best.sort().slice(0, MOST_SUGGESTIONS);
}
