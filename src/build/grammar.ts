/** Compiles `grammar/main.ne` into `generated/grammar.ts`. The grammar's conventions are stated at its head. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import nearley from 'nearley';
import { TOKEN_TYPES } from '../syntax/tokens.ts';
import { type Condition, GrammarAnalysis, type GrammarSymbol, type Production } from './grammar-analysis.ts';
import { writeOutput } from './output.ts';

const INPUT = fileURLToPath(new URL('../../grammar/main.ne', import.meta.url));
const OUTPUT = fileURLToPath(new URL('../../generated/grammar.ts', import.meta.url));

const CONDITION = /^(NOT_)?BEFORE_(\w+)$/;

/** What nearley's compiler gives. It ships without types. */
interface Compilation {
  readonly body: readonly string[];
  readonly rules: readonly {
    readonly name: string;
    readonly symbols: readonly (string | { readonly literal: string } | { readonly token: string })[];
    readonly postprocess?: string;
  }[];
}

function compileWithNearley(): Compilation {
  const require = createRequire(import.meta.url);
  const compile: (structure: unknown, options: object) => Compilation = require('nearley/lib/compile.js');
  const language: nearley.CompiledRules = require('nearley/lib/nearley-language-bootstrapped.js');
  const parser = new nearley.Parser(nearley.Grammar.fromCompiled(language)).feed(readFileSync(INPUT, 'utf8'));
  return compile(parser.results[0], { args: [INPUT] });
}

/** Told of no lexer, nearley spells out a "quoted" token in a rule of its own, a character at a time. */
function productionsOf({ rules }: Compilation): Production[] {
  const spellings = new Map<string, string>();
  for (const { name, symbols } of rules.filter((rule) => rule.name.includes('$string'))) {
    spellings.set(
      name,
      symbols.map((symbol) => (typeof symbol === 'object' && 'literal' in symbol ? symbol.literal : '')).join(''),
    );
  }
  return rules
    .filter(({ name }) => !spellings.has(name))
    .map((rule) => {
      const symbols: GrammarSymbol[] = [];
      const conditions: Condition[] = [];
      for (const symbol of rule.symbols) {
        const condition = typeof symbol === 'string' && CONDITION.exec(symbol);
        if (condition) conditions.push({ nonterminal: condition[2], isNegated: condition[1] !== undefined });
        else if (conditions.length > 0) throw new Error(`In ${rule.name}, a condition is not at the end of its rule`);
        else symbols.push(grammarSymbol(symbol, spellings));
      }
      return { name: rule.name, symbols, conditions, action: rule.postprocess?.trim() };
    });
}

function grammarSymbol(
  symbol: Compilation['rules'][number]['symbols'][number],
  spellings: ReadonlyMap<string, string>,
): GrammarSymbol {
  if (typeof symbol === 'string') {
    const spelling = spellings.get(symbol);
    return spelling ? { kind: 'token', name: spelling, isValued: false } : { kind: 'nonterminal', name: symbol };
  }
  if ('literal' in symbol) return { kind: 'token', name: symbol.literal, isValued: false };
  return { kind: 'token', name: symbol.token, isValued: true };
}

/** Leaves out the nonterminals that only conditions name. */
function reachableNames(productions: readonly Production[]): string[] {
  const names = new Set([productions[0].name]);
  for (const name of names) {
    const symbols = productions.filter((production) => production.name === name).flatMap(({ symbols }) => symbols);
    for (const symbol of symbols) if (symbol.kind === 'nonterminal') names.add(symbol.name);
  }
  const inConditions = new Set(
    productions.flatMap(({ conditions }) => conditions.map(({ nonterminal }) => nonterminal)),
  );
  const unused = productions.find(({ name }) => !names.has(name) && !inConditions.has(name));
  if (unused) throw new Error(`The grammar never uses ${unused.name}`);
  return [...names];
}

function tokenCode(type: string): number {
  if (!TOKEN_TYPES.includes(type)) throw new Error(`The grammar uses the token ${type}, which the lexer never gives`);
  return TOKEN_TYPES.indexOf(type) + 1;
}

/** A `CompiledRule`, with what makes tsc check its action, or the value that it passes on. */
function emitRule(production: Production, analysis: GrammarAnalysis, indexOfSet: (set: Set<string>) => number): string {
  const { name, symbols, conditions, action } = production;
  const valued = symbols.filter((symbol) => symbol.kind === 'nonterminal' || symbol.isValued);
  if (!action && valued.length > 1) throw new Error(`A rule of ${name} has several values, and no action`);
  if (conditions.length > 0 && symbols.length > 0 && analysis.isNullable(symbols)) {
    throw new Error(`A rule of ${name} has a condition, but may read no token`);
  }
  const fields = [
    symbols.map((symbol) => (symbol.kind === 'token' ? tokenCode(symbol.name) : symbol.name)),
    valued.map((symbol) => symbols.indexOf(symbol)),
    indexOfSet(analysis.starters(production)),
    indexOfSet(analysis.followers(production)),
  ];
  const data = JSON.stringify(fields).slice(1, -1);
  const types = valued.map((symbol) => (symbol.kind === 'token' ? 'Token' : `Yields['${symbol.name}']`));
  if (!action) return `[${data}] satisfies Passes<${types[0] ?? 'undefined'}, Yields['${name}']>`;
  return `[${data}, (${action}) satisfies Action<[${types.join(', ')}], Yields['${name}']>]`;
}

function emit(compilation: Compilation): string {
  const productions = productionsOf(compilation);
  const analysis = new GrammarAnalysis(productions, TOKEN_TYPES);
  const tokenSets: string[] = [];
  const indexOfSet = (set: Set<string>): number => {
    const encoded = `0${TOKEN_TYPES.map((type) => (set.has(type) ? '1' : '0')).join('')}`;
    return tokenSets.includes(encoded) ? tokenSets.indexOf(encoded) : tokenSets.push(encoded) - 1;
  };
  const nonterminals = reachableNames(productions).map((name) => {
    const rules = productions.filter((production) => production.name === name);
    return `  ${name}: [\n${rules.map((rule) => `    ${emitRule(rule, analysis, indexOfSet)},\n`).join('')}  ],\n`;
  });
  return [
    '// Generated from grammar/main.ne by src/build/grammar.ts.',
    "import type { CompiledRule, TokenSet } from '../src/syntax/lookahead.ts';",
    ...compilation.body,
    'type Action<Values extends unknown[], Result> = (location: Location, ...values: Values) => Result;',
    'type Passes<Value extends Result, Result> = CompiledRule;',
    `export const START = '${productions[0].name}';`,
    `export const TOKEN_SETS: readonly TokenSet[] = ${JSON.stringify(tokenSets, null, 2)};`,
    `export const RULES: Readonly<Record<string, readonly CompiledRule[]>> = {\n${nonterminals.join('')}};\n`,
  ].join('\n');
}

export function buildGrammar(): void {
  writeOutput(OUTPUT, emit(compileWithNearley()));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildGrammar();
