/** The programs that the page comes with. */
import { PLAIN, type Program } from '../program.ts';
import depth from './depth.ml';
import effects from './effects.ml';
import extensions from './extensions.ml';
import input from './input.ml';
import kinds from './kinds.ml';
import late from './late.ml';
import reach from './reach.ml';
import sharing from './sharing.ml';

export interface Example {
  /** Edits are stored under it, so it never changes. */
  readonly id: string;
  readonly title: string;
  readonly program: Program;
}

function example(id: string, title: string, text: string, switches = PLAIN): Example {
  return { id, title, program: { text, switches } };
}

export const TOUR: readonly Example[] = [
  example('kinds', 'Four kinds', kinds),
  example('reach', 'Types reach literals', reach),
  example('late', 'A quick fix', late),
  example('sharing', 'Nested and shared', sharing),
  example('extensions', 'Extensions', extensions, {
    principal: false,
    extensions: ['list-literals', 'comprehensions'],
  }),
  example('input', 'Input', input),
  example('depth', 'A million deep', depth),
  example('effects', 'Effects', effects),
];
