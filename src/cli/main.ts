import { LIBRARY } from '../../generated/library.ts';
import { TOPLEVEL_SOURCE_NAME } from '../diagnostics/location.ts';
import { renderDiagnostic } from '../diagnostics/render.ts';
import { standardChannels } from '../runtime/channels.ts';
import { Halt } from '../runtime/exceptions.ts';
import { parsePhrases, parseScript } from '../syntax/parse.ts';
import { PhraseSplitter } from '../syntax/phrase-splitter.ts';
import { definitionsAnswer, exceptionAnswer, expressionAnswer } from '../toplevel/answers.ts';
import { Session } from '../toplevel/session.ts';
import { readSource } from '../toplevel/source-files.ts';
import { DEFAULT_SETTINGS, type Extension } from '../typing/environment/context.ts';
import type { Path } from '../typing/types/paths.ts';
import { createNodeHost } from './node-host.ts';

export function main(args: string[]): number {
  const after = (flag: string): string[] => args.filter((_, at) => args[at - 1] === flag);
  const script = args.find((argument) => argument.endsWith('.ml'));
  const host = createNodeHost(script ? args.slice(args.indexOf(script)) : ['camlet']);
  let { warnings } = DEFAULT_SETTINGS;
  for (const spec of after('-w')) warnings = warnings.withWarnings(spec) ?? warnings;
  for (const spec of after('-warn-error')) warnings = warnings.withErrors(spec) ?? warnings;
  const settings = { warnings, principal: args.includes('-principal'), extensions: after('-extension') as Extension[] };
  const hotThreshold = args.includes('--no-jit')
    ? Number.POSITIVE_INFINITY
    : args.includes('--always-jit')
      ? 0
      : undefined;
  const session: Session = new Session({
    host,
    library: LIBRARY,
    settings,
    hotThreshold,
    report: (diagnostic) => say(renderDiagnostic(diagnostic, { color: false })),
  });
  const { stdin, stdout, stderr } = standardChannels(session.machine);
  const say = (text: string): void => (script ? stderr : stdout).write(text);
  const options = { depth: 100, length: 300, slotAt: (path: Path) => session.valueAt(path) };
  const runAll = (phrases: ReturnType<typeof parseScript> | undefined): boolean =>
    phrases?.every((phrase) => {
      if (phrase.kind === 'directive') {
        if (phrase.argument?.kind === 'integer')
          options[phrase.name.text === 'print_depth' ? 'depth' : 'length'] = phrase.argument.value;
        return true;
      }
      const checked = session.check(phrase.items);
      if (!checked) return false;
      const completion = session.run(checked);
      if ('exception' in completion) say(exceptionAnswer(session.env, completion.exception, options));
      else if (script) return true;
      else if (checked.type) say(expressionAnswer(session.env, checked.type, completion.value, options));
      else say(definitionsAnswer(checked.before, checked.signature, (ident) => session.valueAt(ident), options));
      return !script;
    }) ?? false;
  try {
    if (script)
      return runAll(session.attempt(() => parseScript(readSource(host, script), session.context.warn))) ? 0 : 2;
    const splitter = new PhraseSplitter();
    for (let line = stdin.readLine(); line !== undefined; line = stdin.readLine()) {
      for (const text of splitter.feed(line)) {
        try {
          runAll(session.attempt(() => parsePhrases({ name: TOPLEVEL_SOURCE_NAME, text }, session.context.warn)));
        } catch (error) {
          if (error instanceof Halt) throw error;
          say(`FAULT ${error instanceof Error ? error.stack : JSON.stringify(Object.keys(error as object))}\n`);
        }
      }
    }
    return 0;
  } catch (error) {
    if (error instanceof Halt) return error.status;
    throw error;
  } finally {
    session.shutDown();
  }
}
