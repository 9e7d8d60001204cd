/** What the visitor edits, saves and shares. */
import type { ToplevelOptions } from '../index.ts';

export type Switches = Required<Pick<ToplevelOptions, 'principal' | 'extensions'>>;

export interface Program {
  readonly text: string;
  readonly switches: Switches;
}

export const FILE_NAME = 'main.ml';

export const PLAIN: Switches = { principal: false, extensions: [] };

const EXTENSIONS: Switches['extensions'] = ['list-literals', 'list-arguments', 'comprehensions'];

/** From names such as `principal` and `comprehensions`. Any other is left out. */
export function switchesNamed(names: readonly unknown[]): Switches {
  return { principal: names.includes('principal'), extensions: EXTENSIONS.filter((name) => names.includes(name)) };
}

export function namesOfSwitches({ principal, extensions }: Switches): string[] {
  return [...(principal ? ['principal'] : []), ...extensions];
}

export function sameSwitches(one: Switches, other: Switches): boolean {
  return namesOfSwitches(one).join() === namesOfSwitches(other).join();
}

export function sameProgram(one: Program, other: Program): boolean {
  return one.text === other.text && sameSwitches(one.switches, other.switches);
}
