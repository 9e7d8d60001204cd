/** Runs one program in each way that camlet can. */
import { LIBRARY } from '../../generated/library.ts';
import { renderDiagnostic } from '../../src/diagnostics/render.ts';
import { stringOfBytes } from '../../src/runtime/bytes.ts';
import { flushAll } from '../../src/runtime/channels.ts';
import { parseStructure } from '../../src/syntax/parse.ts';
import { Session } from '../../src/toplevel/session.ts';
import { DEFAULT_SETTINGS } from '../../src/typing/environment/context.ts';

/**
 * A low threshold hands a function or a loop to specialised code while it is running. With no room, every call suspends.
 * `pauses` stops at every step, so at each turn of a loop too.
 */
const MODES = {
  walker: { hotThreshold: Number.POSITIVE_INFINITY },
  specialised: { hotThreshold: 0 },
  switching: { hotThreshold: 2 },
  'walker, suspending': { hotThreshold: Number.POSITIVE_INFINITY, room: 0, pauses: true },
  'specialised, suspending': { hotThreshold: 0, room: 0 },
  'switching, pausing': { hotThreshold: 2, room: 250, pauses: true },
};

export const ESCAPED = '[uncaught exception]';

class Engine {
  output = '';

  constructor(name, { pauses = false, ...options }) {
    const write = (bytes) => {
      this.output += stringOfBytes(bytes);
    };
    this.name = name;
    this.session = new Session({
      host: { stdout: { write } },
      library: LIBRARY,
      report: () => {},
      countsSteps: pauses,
      ...options,
    });
    if (!pauses) return;
    const { machine } = this.session;
    // A deferred call counts its step again, so one step of fuel lets it begin.
    machine.checkpoint = () => {
      machine.fuel = 1;
    };
    machine.isSliceOver = () => true;
  }

  run(phrase) {
    const completion = this.session.run(phrase);
    flushAll(this.session.machine);
    const { output } = this;
    this.output = '';
    return 'exception' in completion ? output + ESCAPED : output;
  }
}

/** A program is checked and lowered once, and its tree is run by a machine for each mode. */
export class Engines {
  errors = [];

  /** Each program sees the prelude, and nothing of the programs before it. */
  constructor(prelude = '') {
    const settings = {
      ...DEFAULT_SETTINGS,
      extensions: ['comprehensions'],
      warnings: DEFAULT_SETTINGS.warnings.withWarnings('-a'),
    };
    const report = (diagnostic) => this.errors.push(renderDiagnostic(diagnostic, { color: false }));
    this.checker = new Session({ host: {}, library: LIBRARY, report, settings });
    this.engines = Object.entries(MODES).map(([name, mode]) => new Engine(name, mode));
    const phrase = this.check(prelude);
    this.checker.assume(phrase);
    for (const engine of this.engines) engine.run(phrase);
  }

  check(text) {
    this.errors = [];
    const phrase = this.checker.check(parseStructure({ name: 'generated.ml', text }, () => {}));
    if (!phrase) throw new Error(`the program was rejected\n${this.errors.join('')}`);
    return phrase;
  }

  /** Pairs of an engine's name and what the program printed there. */
  outputs(text) {
    const phrase = this.check(text);
    return this.engines.map((engine) => [engine.name, engine.run(phrase)]);
  }
}
