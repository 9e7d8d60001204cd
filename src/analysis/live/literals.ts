/** The literals of a file that is being edited, with what `camlet explain` says of each. */
import type { Location } from '../../diagnostics/location.ts';
import { DEFAULT_SETTINGS } from '../../typing/environment/context.ts';
import { describeLiteral, kindOf, type LiteralExplanation } from '../explain.ts';
import type { FactOf } from './facts.ts';
import { LiveFile } from './live-file.ts';

export interface LiteralKind {
  readonly location: Location;
  readonly kind: string;
}

function literalsOf({ facts }: LiveFile): Map<number, FactOf<'literal'>> {
  // A literal can be checked more than once, as in a recursive module, and the last time counts.
  return new Map(facts.filter((fact) => fact.kind === 'literal').map((fact) => [fact.location.start, fact]));
}

export class Literals {
  /** The same file under `-principal`, whose levels alone can tell. It is checked only when a verdict is wanted. */
  private judge?: LiveFile;

  constructor(private readonly file: LiveFile) {}

  /** In the order of the text. */
  kinds(): LiteralKind[] {
    const facts = [...literalsOf(this.file).values()].sort((a, b) => a.location.start - b.location.start);
    return facts.map(({ location, decision }) => ({ location, kind: kindOf(decision.builder) }));
  }

  explain({ location, decision, reason }: FactOf<'literal'>): LiteralExplanation {
    const { source, options } = this.file;
    const settings = options.settings ?? DEFAULT_SETTINGS;
    const described = describeLiteral(decision, reason);
    if (settings.principal || decision.defaulted) return { ...described, principal: decision.principal };
    this.judge ??= new LiveFile(source.name, { ...options, settings: { ...settings, principal: true } });
    this.judge.update(source.text);
    const verdict = literalsOf(this.judge).get(location.start)?.decision;
    return { ...described, principal: verdict?.principal && kindOf(verdict.builder) === described.kind };
  }
}
