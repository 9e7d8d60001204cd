/** `__FILE__`, `__LINE__` and their kin, which lowering answers from the place where they are written. */

import { type Location, positionAt } from '../diagnostics/location.ts';
import type { Term } from '../eval/core-tree.ts';
import type { Scope } from './scope.ts';
import { block, constant } from './terms.ts';

function fileOf({ name, runtimeName }: Location['source']): string {
  return runtimeName ?? name;
}

function span({ source, start, end }: Location): [line: number, from: number, to: number] {
  const { line, column } = positionAt(source, start);
  return [line, column, column + end - start];
}

function moduleName({ source }: Location, { options }: Scope): string {
  const stem = source.name.replace(/^.*[\\/](?=[^/])(?!toplevel\/\/)/, '').replace(/\.[^.]*$/, '');
  return options.unit ?? (source.name.startsWith('//') ? source.name : stem.charAt(0).toUpperCase() + stem.slice(1));
}

/** By the name of the external. */
export const SOURCE_FACTS: Readonly<Record<string, (location: Location, scope: Scope) => Term>> = {
  '%loc_FILE': ({ source }) => constant(fileOf(source)),
  '%loc_LINE': (location) => constant(span(location)[0]),
  '%loc_POS': (location) => block(0, [fileOf(location.source), ...span(location)].map(constant)),
  '%loc_MODULE': (location, scope) => constant(moduleName(location, scope)),
  '%loc_FUNCTION': (_, scope) => constant(scope.owner || '<unknown>'),
  '%loc_LOC': (location) => {
    const [line, from, to] = span(location);
    return constant(`File "${fileOf(location.source)}", line ${line}, characters ${from}-${to}`);
  },
};
