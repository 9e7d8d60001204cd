/** The FIRST and FOLLOW sets of a grammar, from which `src/syntax/lookahead.ts` gets its token of lookahead. */

export type GrammarSymbol =
  | { readonly kind: 'nonterminal'; readonly name: string }
  | { readonly kind: 'token'; readonly name: string; readonly isValued: boolean };

/** `BEFORE_x` or `NOT_BEFORE_x`. */
export interface Condition {
  readonly nonterminal: string;
  readonly isNegated: boolean;
}

export interface Production {
  readonly name: string;
  readonly symbols: readonly GrammarSymbol[];
  readonly conditions: readonly Condition[];
  readonly action: string | undefined;
}

/** The name in `BEFORE_anything`. */
const ANYTHING = 'anything';

/** Says whether that added any. */
function addAll(target: Set<string>, members: Iterable<string>): boolean {
  const before = target.size;
  for (const member of members) target.add(member);
  return target.size > before;
}

export class GrammarAnalysis {
  private readonly tokenTypes: readonly string[];
  private readonly nullable = new Set<string>();
  private readonly first = new Map<string, Set<string>>();
  private readonly follow = new Map<string, Set<string>>();

  /** The first production's name is the start symbol. */
  constructor(productions: readonly Production[], tokenTypes: readonly string[]) {
    this.tokenTypes = tokenTypes;
    for (const { name } of productions) {
      this.first.set(name, new Set());
      this.follow.set(name, new Set());
    }
    const untilStable = (step: (production: Production) => boolean): void => {
      while (productions.filter(step).length > 0);
    };
    untilStable((production) => this.extendFirst(production));
    addAll(this.setOf(this.follow, productions[0].name), tokenTypes);
    untilStable((production) => this.extendFollow(production));
  }

  /** The tokens before which a production is worth predicting. */
  starters(production: Production): Set<string> {
    return this.firstOf(production.symbols, this.followers(production));
  }

  /** The tokens before which a production may end. */
  followers({ name, conditions }: Production): Set<string> {
    const isUnbounded = conditions.some(({ nonterminal }) => nonterminal === ANYTHING);
    const meets = (token: string, { nonterminal, isNegated }: Condition): boolean =>
      nonterminal === ANYTHING || this.setOf(this.first, nonterminal).has(token) !== isNegated;
    const candidates = isUnbounded ? this.tokenTypes : [...this.setOf(this.follow, name)];
    return new Set(candidates.filter((token) => conditions.every((condition) => meets(token, condition))));
  }

  isNullable(symbols: readonly GrammarSymbol[]): boolean {
    return symbols.every(({ kind, name }) => kind === 'nonterminal' && this.nullable.has(name));
  }

  private setOf(sets: Map<string, Set<string>>, name: string): Set<string> {
    const set = sets.get(name);
    if (!set) throw new Error(`The grammar uses ${name}, but has no rule for it`);
    return set;
  }

  /** The tokens that can start `symbols`, when one of `afterwards` comes next. */
  private firstOf(symbols: readonly GrammarSymbol[], afterwards: Iterable<string>): Set<string> {
    const tokens = new Set<string>();
    for (const symbol of symbols) {
      addAll(tokens, symbol.kind === 'token' ? [symbol.name] : this.setOf(this.first, symbol.name));
      if (!this.isNullable([symbol])) return tokens;
    }
    addAll(tokens, afterwards);
    return tokens;
  }

  private extendFirst({ name, symbols }: Production): boolean {
    const becameNullable = this.isNullable(symbols) && addAll(this.nullable, [name]);
    return addAll(this.setOf(this.first, name), this.firstOf(symbols, [])) || becameNullable;
  }

  private extendFollow(production: Production): boolean {
    const followers = this.followers(production);
    const extend = ({ kind, name }: GrammarSymbol, place: number): boolean =>
      kind === 'nonterminal' &&
      addAll(this.setOf(this.follow, name), this.firstOf(production.symbols.slice(place + 1), followers));
    return production.symbols.filter(extend).length > 0;
  }
}
