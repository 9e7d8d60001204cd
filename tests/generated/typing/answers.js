/**
 * What camlet and a real OCaml make of each phrase: `refused`, or what it said. A partial match is an error in both,
 * so a `Match_failure` shows a match that was wrongly judged total.
 */
import { spawnSync } from 'node:child_process';
import { LIBRARY } from '../../../generated/library.ts';
import { stringOfBytes } from '../../../src/runtime/bytes.ts';
import { flushAll } from '../../../src/runtime/channels.ts';
import { slotOf } from '../../../src/runtime/exceptions.ts';
import { parseStructure } from '../../../src/syntax/parse.ts';
import { Session } from '../../../src/toplevel/session.ts';
import { DEFAULT_SETTINGS } from '../../../src/typing/environment/context.ts';
import { signatureText } from '../../../src/typing/printing/signature-printer.ts';
import { PRELUDE } from './prelude.js';

export const REFUSED = 'refused';
const SEPARATOR = '[next phrase]';
const OCAML_TIME_LIMIT_MS = 20_000;

export class Camlet {
  output = '';
  lastError = '';

  constructor(principal) {
    const write = (bytes) => {
      this.output += stringOfBytes(bytes);
    };
    const report = ({ text }) => {
      this.lastError = text;
    };
    const settings = {
      ...DEFAULT_SETTINGS,
      principal,
      warnings: DEFAULT_SETTINGS.warnings.withWarnings('-a+8').withErrors('+8'),
    };
    this.session = new Session({ host: { stdout: { write } }, library: LIBRARY, report, settings });
    if (this.answer(PRELUDE) === REFUSED) throw new Error(`the prelude was refused: ${this.lastError}`);
    this.initial = this.session.env;
  }

  forgetProgram() {
    this.session.env = this.initial;
  }

  /** Anything thrown is a fault. */
  answer(text) {
    const { session } = this;
    const phrase = session.check(parseStructure({ name: 'generated.ml', text }, () => {}));
    if (!phrase) return REFUSED;
    signatureText(phrase.before, phrase.signature);
    this.output = '';
    const completion = session.run(phrase);
    flushAll(session.machine);
    return `accepted ${this.output}${'exception' in completion ? ` raising ${slotOf(completion.exception).name.replace('Stdlib.', '')}` : ''}`;
  }
}

function answerIn(printed) {
  if (/^Error/m.test(printed)) return REFUSED;
  const exception = /Exception:\s+(?:Stdlib\.)?([\w.]+)/.exec(printed)?.[1];
  return `accepted ${printed.match(/<<.*?>>/g)?.join('') ?? ''}${exception ? ` raising ${exception}` : ''}`;
}

/** The answers stop at a phrase that OCaml itself does not survive. */
export function ocamlAnswers(command, principal, texts) {
  const input = [PRELUDE, ...texts].map((text) => `${text};;\nlet () = print_endline "${SEPARATOR}";;\n`).join('');
  const flags = ['-noinit', '-noprompt', '-no-version', '-color', 'never', '-w', '-a+8', '-warn-error', '+8'];
  if (principal) flags.push('-principal');
  const { stdout } = spawnSync(command, flags, { input, encoding: 'latin1', timeout: OCAML_TIME_LIMIT_MS });
  return stdout
    .split(SEPARATOR)
    .slice(1, -1)
    .map((printed) => ({ answer: answerIn(printed), error: /^Error.*/ms.exec(printed)?.[0] }));
}
