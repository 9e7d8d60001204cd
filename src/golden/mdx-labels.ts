/** What mdx's labels ask of a block, as in `<!-- $MDX env=small,version>=4.14 -->`. */
import { FormatError, words } from './phrases.ts';

export interface BlockLabels {
  readonly isRun: boolean;
  readonly isCompared: boolean;
  /** The name of the toplevel that it shares. */
  readonly toplevel: string;
  readonly folder?: string;
  /** Changes to the environment, which last for the rest of the file. `null` unsets. */
  readonly variables: readonly (readonly [string, string | null])[];
}

const OCAML_VERSION = [5, 4, 0];
const OS_TYPE = 'Unix';

const RELATIONS: Readonly<Record<string, readonly number[]>> = {
  '=': [0],
  '<>': [-1, 1],
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
};

export function labelsOf(text: string): string[] {
  return words(text.replaceAll(',', ' '));
}

/** Only as many parts of the version are compared as the label gives. */
function versionHolds(relation: string, version: string, line: number): boolean {
  if (!/^(\*|\d+(\.\d+){0,2})$/.test(version) || !relation) {
    throw new FormatError(line, 'a version label must look like version>=4.14');
  }
  const parts = version === '*' ? [] : version.split('.').map(Number);
  const order = parts.map((part, index) => Math.sign(OCAML_VERSION[index] - part)).find((sign) => sign !== 0) ?? 0;
  return RELATIONS[relation].includes(order);
}

/** `line` is the block's. Labels that say nothing of how a block runs are ignored. */
export function readLabels(labels: readonly string[], line: number): BlockLabels {
  const read = { isRun: true, isCompared: true, toplevel: '', folder: undefined as string | undefined };
  const variables: [string, string | null][] = [];
  for (const label of labels) {
    const [, name, relation = '', value] = /^([^<>=]*)(<>|[<>]=?|=)?(.*)$/s.exec(label) ?? [];
    if (name === 'skip' || name === 'file') read.isRun = false;
    else if (name === 'non-deterministic') read[value === 'command' ? 'isRun' : 'isCompared'] = false;
    else if (name === 'version') read.isRun &&= versionHolds(relation, value, line);
    else if (name === 'os_type') read.isRun &&= (value.toLowerCase() === OS_TYPE.toLowerCase()) === (relation === '=');
    else if (name === 'env') read.toplevel = value === 'default' ? '' : value;
    else if (name === 'dir') read.folder = value;
    else if (name.startsWith('set-')) variables.push([name.slice('set-'.length), value]);
    else if (name.startsWith('unset-')) variables.push([name.slice('unset-'.length), null]);
  }
  return { ...read, variables };
}
