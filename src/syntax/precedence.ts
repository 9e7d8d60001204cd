/**
 * Operator precedence. The grammar reads `a + b * c, d` as a first operand and a flat list of steps, and one pass
 * with a stack of waiting operators (Dijkstra's shunting yard) gives it its shape. Expressions and patterns share it.
 */
import { type Location, span } from '../diagnostics/location.ts';
import type { Label, Labelled, Name } from './tree.ts';

/** From loosest to tightest. */
const LEVELS = ['as', ':=', '|', ',', '||', '&&', '=', '@', 'attribute', '::', '+', '*', '**'] as const;

type Level = (typeof LEVELS)[number];

const RIGHT_ASSOCIATIVE: ReadonlySet<Level> = new Set([':=', '||', '&&', '@', '::', '**']);

/** The operator that stands for all those that bind as this one does. */
function levelOf(operator: string): Level {
  switch (operator) {
    case ':=':
    case '|':
    case ',':
    case '::':
      return operator;
    case '||':
    case 'or':
      return '||';
    case '&&':
    case '&':
      return '&&';
    case 'lsl':
    case 'lsr':
    case 'asr':
      return '**';
  }
  if (operator.startsWith('**')) return '**';
  if ('=<>|&$!'.includes(operator[0])) return '=';
  if ('@^'.includes(operator[0])) return '@';
  return '+-'.includes(operator[0]) ? '+' : '*';
}

/** Only a component of a tuple has a label. The location covers the label, and any attributes. */
export interface Operand<Item> {
  readonly label: Label;
  readonly item: Item;
  readonly location: Location;
}

export type Step<Item> =
  | { readonly kind: 'infix'; readonly operator: Name; readonly operand: Operand<Item> }
  | {
      readonly kind: 'postfix';
      readonly level: 'as' | 'attribute';
      readonly location: Location;
      readonly wrap: (item: Item, location: Location) => Item;
    }
  /** The `, ..` that ends an open tuple pattern. */
  | { readonly kind: 'rest'; readonly location: Location };

export interface Combiners<Item> {
  binary(location: Location, left: Item, operator: Name, right: Item): Item;
  tuple(location: Location, components: Labelled<Item>[], open: boolean): Item;
}

export function unlabelled<Item extends { readonly location: Location }>(item: Item): Operand<Item> {
  return { label: '', item, location: item.location };
}

export function infixStep<Item>(_: Location, operator: Name, operand: Operand<Item>): Step<Item> {
  return { kind: 'infix', operator, operand };
}

/** An operator that has its left operand, or a tuple that has its first components. */
interface Waiting<Item> {
  readonly operator: Name;
  readonly level: Level;
  readonly operands: Operand<Item>[];
}

export function resolvePrecedence<Item>(
  first: Operand<Item>,
  steps: readonly Step<Item>[],
  combiners: Combiners<Item>,
): Item {
  const waiting: Waiting<Item>[] = [];
  let current = first;

  const finishTuple = (earlier: readonly Operand<Item>[], end: Location, open: boolean): void => {
    const operands = [...earlier, current];
    const location = span(operands[0].location, end);
    const components = operands.map(({ label, item }) => ({ label, item }));
    current = { label: '', item: combiners.tuple(location, components, open), location };
  };

  const finishInnermost = (): void => {
    const [{ operator, level, operands }] = waiting.splice(-1);
    if (level === ',') {
      finishTuple(operands, current.location, false);
      return;
    }
    const location = span(operands[0].location, current.location);
    current = { label: '', item: combiners.binary(location, operands[0].item, operator, current.item), location };
  };

  const finishTighterThan = (level: Level): void => {
    // No operator can take a labelled component out of its tuple.
    if (current.label !== '') {
      if (level === ',') return;
      finishInnermost();
    }
    const loosest = LEVELS.indexOf(level) + (level === ',' || RIGHT_ASSOCIATIVE.has(level) ? 1 : 0);
    while (waiting.length > 0 && LEVELS.indexOf(waiting[waiting.length - 1].level) >= loosest) finishInnermost();
  };

  for (const step of steps) {
    const level = step.kind === 'infix' ? levelOf(step.operator.text) : step.kind === 'rest' ? ',' : step.level;
    finishTighterThan(level);
    const tuple = level === ',' && waiting.at(-1)?.level === ',' ? waiting.pop() : undefined;
    if (step.kind === 'infix') {
      const entry = tuple ?? { operator: step.operator, level, operands: [] };
      entry.operands.push(current);
      waiting.push(entry);
      current = step.operand;
    } else if (step.kind === 'rest') {
      finishTuple(tuple?.operands ?? [], step.location, true);
    } else {
      const location = span(current.location, step.location);
      current = { label: '', item: step.wrap(current.item, location), location };
    }
  }
  while (waiting.length > 0) finishInnermost();
  return current.item;
}
