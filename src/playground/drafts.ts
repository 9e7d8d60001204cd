/**
 * The programs that the visitor can choose among. Each keeps its own edits, so opening one never overwrites another.
 * A browser may refuse storage at any time, and edits then last as long as the page.
 */
import { namesOfSwitches, PLAIN, type Program, sameProgram, switchesNamed } from './program.ts';
import { TOUR } from './tour/tour.ts';

const VERSION = 1;
const CURRENT_KEY = 'camlet.current';

type Area = 'localStorage' | 'sessionStorage';

function read(area: Area, key: string): Record<string, unknown> | undefined {
  try {
    const stored = JSON.parse(window[area].getItem(key) ?? 'null');
    return stored?.version === VERSION ? stored : undefined;
  } catch {
    return undefined;
  }
}

function write(area: Area, key: string, fields: object | undefined): boolean {
  try {
    if (fields) window[area].setItem(key, JSON.stringify({ version: VERSION, ...fields }));
    else window[area].removeItem(key);
    return true;
  } catch {
    return false;
  }
}

export class Draft {
  private readonly key: string;
  private readonly area: Area;
  private unsaved: Program | undefined;

  /** The edits of a link's program belong to its tab: the link itself must always open as it was sent. */
  constructor(
    readonly kind: 'example' | 'own' | 'link',
    readonly id: string,
    readonly title: string,
    readonly original: Program,
  ) {
    this.key = `camlet.draft.${id}`;
    this.area = kind === 'link' ? 'sessionStorage' : 'localStorage';
  }

  /** Read afresh, since another tab may have edited it. */
  get program(): Program {
    if (this.unsaved) return this.unsaved;
    const { text, switches } = read(this.area, this.key) ?? {};
    return typeof text === 'string'
      ? { text, switches: switchesNamed(Array.isArray(switches) ? switches : []) }
      : this.original;
  }

  get isEdited(): boolean {
    return !sameProgram(this.program, this.original);
  }

  /** Tells whether it will survive a reload. */
  save(program: Program): boolean {
    const fields = { text: program.text, switches: namesOfSwitches(program.switches) };
    const isSaved = write(this.area, this.key, sameProgram(program, this.original) ? undefined : fields);
    this.unsaved = isSaved ? undefined : program;
    return isSaved;
  }

  /** Makes it the one that the page opens on. */
  remember(): void {
    if (this.kind !== 'link') write('localStorage', CURRENT_KEY, { id: this.id });
  }
}

export function standingDrafts(): Draft[] {
  const examples = TOUR.map(
    ({ id, title, program }, index) => new Draft('example', id, `${index + 1}. ${title}`, program),
  );
  return [...examples, new Draft('own', 'own', 'Your own program', { text: '', switches: PLAIN })];
}

export function rememberedAmong(drafts: readonly Draft[]): Draft {
  const id = read('localStorage', CURRENT_KEY)?.id;
  return drafts.find((draft) => draft.id === id) ?? drafts[0];
}
