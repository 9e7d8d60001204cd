/**
 * Writes JavaScript for a core tree. Each term becomes statements, in OCaml's order of evaluation, that deliver its
 * value to a destination. An operand is first reduced to an atom: a number, or the name of a value that cannot change.
 */

import { InternalFault } from '../../diagnostics/diagnostic.ts';
import { caught } from '../../runtime/exceptions.ts';
import { Atom } from '../../runtime/primitives/primitive.ts';
import { UNIT } from '../../runtime/values.ts';
import { SELF_SLOT, type Term, type TermOf } from '../core-tree.ts';
import type { Routine } from '../routine.ts';
import { type Application, generateCall } from './calls.ts';
import { fieldText, generateArray, generateBlock, generateCaptured, generateClosure, generateField } from './data.ts';
import type { Inlining } from './inlining.ts';
import { assignTogether, generateContinue, generateFor, generateLoop } from './loops.ts';
import { generatePrimitive } from './primitives.ts';
import { Script } from './script.ts';

/** An atom, or else text that must be used once and at once. */
export type Expression = Atom | string;

/** After a delivery, the code goes on with the next statement. */
export type Destination =
  /** The result of the function, which may be an inlined one. */
  | { readonly kind: 'return' }
  | { readonly kind: 'discard' }
  | { readonly kind: 'store'; readonly variable: Atom; readonly stores: { line: number; value: Expression }[] };

export const RETURN: Destination = { kind: 'return' };
export const DISCARD: Destination = { kind: 'discard' };

/** The loop around a whole function, which a tail call from an inlined function to that one starts again. */
export const RESTART_LABEL = 'restart';

interface Variable {
  readonly atom: Atom;
  /** It may be assigned while an operand that read it is still waiting, so each read takes a copy. */
  readonly mutable: boolean;
}

/** There is one for the function or loop being written, and one for each function that is inlined there. */
export class Generator {
  readonly outermost: Generator;
  /** For a whole function: its closure and its parameters. */
  parameters: readonly Atom[] | undefined;
  isRestarted = false;
  /** It only holds the loop of a function whose recursion is folded. The body is inlined there. */
  isWrapper = false;
  /** For a loop: the walker's frame, which holds the variables that the loop itself does not use. */
  frame: Atom | undefined;
  /** The label of the innermost loop. */
  loopLabel = '';
  private readonly variables = new Map<number, Variable>();
  private readonly exits = new Map<number, { readonly label: string; isTaken: boolean }>();
  /** The label that leads to the handler of the innermost `try` of this function. */
  private handler: string | undefined;

  constructor(
    readonly routine: Routine,
    readonly script = new Script(),
    readonly inlining?: Inlining,
  ) {
    this.outermost = inlining?.caller.outermost ?? this;
  }

  bind(slot: number, atom: Atom, mutable = false): Atom {
    this.variables.set(slot, { atom, mutable });
    return atom;
  }

  variable(slot: number): Atom {
    const variable = this.variables.get(slot);
    if (variable) return variable.atom;
    if (!this.frame) throw new InternalFault(`slot ${slot} is not in scope`);
    return new Atom(`${this.frame}[${slot}]`);
  }

  /** The statement that passes on what is pending once `action` has run: an exception, unless it `maySuspend`. */
  leaving(action: string, maySuspend: boolean): string {
    const { handler, inlining } = this;
    if (handler && !maySuspend) return `{ ${action}; break ${handler}; }`;
    if (inlining) {
      inlining.mayRaise = true;
      inlining.maySuspend ||= maySuspend;
    } else this.script.alwaysReturns = false;
    const away = inlining ? `break ${inlining.label};` : 'return;';
    return `{ ${action}; ${handler ? `if (machine.isRaising === true) break ${handler}; ` : ''}${away} }`;
  }

  /** Tells whether the call was a tail call to the outermost function, and has become a jump. */
  restarts(target: Routine, { callee, args, destination }: Application): boolean {
    const { outermost, script } = this;
    if (target !== outermost.routine || !outermost.parameters || !this.isOutermostResult(destination)) return false;
    outermost.isRestarted = true;
    script.emit(`${assignTogether(script, outermost.parameters, [callee, ...args])}continue ${RESTART_LABEL};`);
    return true;
  }

  private isOutermostResult({ kind }: Destination): boolean {
    const { inlining } = this;
    return kind === 'return' && (!inlining || inlining.caller.isOutermostResult(inlining.application.destination));
  }

  deliver(value: Expression, destination: Destination): void {
    const { script, inlining } = this;
    if (destination.kind === 'store') {
      destination.stores.push({ line: script.lines.length, value });
      // Merely naming an array again does not touch it, unless the store stays.
      if (value instanceof Atom) script.lines.push(`${destination.variable} = ${value};`);
      else script.emit(`${destination.variable} = ${value};`);
    } else if (destination.kind === 'discard') this.effect(value);
    else if (inlining) inlining.caller.deliver(value, inlining.application.destination);
    else script.emit(`return ${value};`);
  }

  /** The value that `write` delivers. If only one branch gets that far, what is known of its value stays known. */
  resultOf(write: (destination: Destination) => void): Atom {
    const { script } = this;
    const destination = { kind: 'store', variable: script.freshVariable(), stores: [] } as Destination & {
      kind: 'store';
    };
    const { variable, stores } = destination;
    write(destination);
    const [only] = stores;
    if (stores.length === 1 && only.value instanceof Atom) {
      script.lines[only.line] = '';
      return only.value;
    }
    script.emit(`var ${variable};`);
    for (const { value } of stores) if (value instanceof Atom) script.touch(value);
    return variable;
  }

  effect(expression: Expression): Atom {
    if (typeof expression === 'string') this.script.emit(`${expression};`);
    return this.script.value(UNIT);
  }

  /** From right to left. */
  atoms(terms: readonly Term[]): Atom[] {
    return terms
      .toReversed()
      .map((term) => this.atom(term))
      .reverse();
  }

  atom(term: Term): Atom {
    const expression = this.expression(term) ?? this.resultOf((destination) => this.statement(term, destination));
    return expression instanceof Atom ? expression : this.script.name(expression);
  }

  braced(header: string, inside: () => void): void {
    this.script.emit(`${header} {`);
    inside();
    this.script.emit('}');
  }

  /** An expression to use at once, for a term that does not branch. Its operands have been emitted. */
  private expression(term: Term): Expression | undefined {
    const { script, routine } = this;
    const known = routine.constantOf(term);
    if (known !== undefined) return script.value(known);
    switch (term.kind) {
      case 'local': {
        const atom = this.variable(term.slot);
        return this.variables.get(term.slot)?.mutable ? atom.text : atom;
      }
      case 'captured':
        return generateCaptured(script, this.variable(SELF_SLOT), term.index);
      case 'global':
        return `${script.constant(routine.globals)}[${term.index}]`;
      case 'setGlobal':
        return this.effect(`${script.constant(routine.globals)}[${term.index}] = ${this.atom(term.value)}`);
      case 'assign':
        return this.effect(`${this.variable(term.slot)} = ${this.atom(term.value)}`);
      case 'field':
        return generateField(script, term, this.atom(term.block));
      case 'setField': {
        const [block, value] = this.atoms([term.block, term.value]);
        return this.effect(`${fieldText(block, term.index)} = ${value}`);
      }
      case 'block':
        return generateBlock(script, term, this.atoms(term.args));
      case 'array':
        return generateArray(script, term, this.atoms(term.args));
      case 'closure':
        return generateClosure(this, term);
      case 'primitive':
        return generatePrimitive(this, term);
      default:
        return undefined;
    }
  }

  private test({ condition, isVariant }: TermOf<'if'>): boolean | string {
    if (!isVariant) return this.condition(condition);
    const variant = this.atom(condition);
    const fact = this.script.factOf(variant);
    if (fact?.kind === 'constant') return fact.value !== 0;
    // V8 calls a slow, general routine for `!== 0` once it has seen both numbers and objects there.
    return fact?.kind === 'block' || `typeof ${variant} !== 'number'`;
  }

  /** Whether the term is true, or else a JavaScript test of that, to use at once. */
  private condition(term: Term): boolean | string {
    const { script, routine } = this;
    if (term.kind === 'if') {
      // `&&`, `||` and `not` arrive as conditionals. A boolean variable keeps them cheap.
      const test = this.test(term);
      if (typeof test === 'boolean') return this.condition(test ? term.ifTrue : term.ifFalse);
      const result = script.freshVariable();
      const branch = (part: Term) => () => script.emit(`var ${result} = ${this.condition(part)};`);
      this.braced(`if (${test})`, branch(term.ifTrue));
      this.braced('else', branch(term.ifFalse));
      return result.text;
    }
    const isTest = term.kind === 'primitive' && routine.evaluator.primitive(term.name).signature.endsWith('b');
    const value = isTest ? generatePrimitive(this, term, true) : this.atom(term);
    if (typeof value === 'string') return value;
    return value.literal === undefined ? `${value} !== 0` : value.literal !== 0;
  }

  statement(first: Term, destination: Destination): void {
    let term = first;
    while (term.kind === 'let' || term.kind === 'sequence') {
      if (this.inlining?.loop?.folds(this, term)) return;
      if (term.kind === 'sequence') for (const step of term.steps.slice(0, -1)) this.statement(step, DISCARD);
      else {
        const atom = this.atom(term.value);
        this.bind(term.slot, term.changedBy ? this.script.name(atom) : atom, term.changedBy === 'assign');
      }
      term = term.kind === 'let' ? term.body : term.steps[term.steps.length - 1];
    }
    this.control(term, destination);
  }

  private control(term: Term, destination: Destination): void {
    const { script } = this;
    const branch = (part: Term) => () => this.statement(part, destination);
    switch (term.kind) {
      case 'if': {
        const test = this.test(term);
        if (typeof test === 'boolean') this.statement(test ? term.ifTrue : term.ifFalse, destination);
        else {
          this.braced(`if (${test})`, branch(term.ifTrue));
          this.braced('else', branch(term.ifFalse));
        }
        break;
      }
      case 'switch':
        this.switch(term, destination);
        break;
      case 'catch':
        this.catch(term, destination);
        break;
      case 'exit': {
        const exit = this.exits.get(term.label);
        if (!exit) throw new InternalFault('an exit outside its catch');
        exit.isTaken = true;
        script.emit(`break ${exit.label};`);
        break;
      }
      case 'loop':
        generateLoop(this, term, destination);
        break;
      case 'continue':
        generateContinue(this, term);
        break;
      case 'for':
        generateFor(this, term, this.atom(term.from), this.atom(term.to));
        this.deliver(script.value(UNIT), destination);
        break;
      case 'try':
        this.try(term, destination);
        break;
      case 'raise': {
        const args = `${this.atom(term.exception)}, ${script.constant(term.place)}`;
        script.emit(this.leaving(`machine.${term.again ? 'raiseAgain' : 'raise'}(${args})`, false));
        break;
      }
      case 'call':
        generateCall(this, term, destination);
        break;
      default:
        this.deliver(this.expression(term) as Expression, destination);
    }
  }

  private switch({ subject, cases, fallback }: TermOf<'switch'>, destination: Destination): void {
    const { script } = this;
    const atom = this.atom(subject);
    const { literal } = atom;
    if (literal !== undefined) {
      this.statement(cases.find(({ keys }) => keys.includes(literal))?.body ?? fallback, destination);
      return;
    }
    this.braced(`switch (${atom})`, () => {
      for (const { keys, body } of cases) {
        const labels = keys.map((key) => `case ${script.constant(key)}:`);
        this.braced(labels.join(' '), () => this.statement(body, destination));
        script.emit('break;');
      }
      this.braced('default:', () => this.statement(fallback, destination));
    });
  }

  /** `body` reaches the handler by breaking out of the label that it is given. */
  private withHandler(handler: () => void, body: (label: string) => void): void {
    const [done, label] = [this.script.freshLabel(), this.script.freshLabel()];
    this.braced(`${done}:`, () => {
      this.braced(`${label}:`, () => {
        body(label);
        this.script.emit(`break ${done};`);
      });
      handler();
    });
  }

  private catch({ label, body, handler }: TermOf<'catch'>, destination: Destination): void {
    const exit = { label: '', isTaken: false };
    this.withHandler(
      () => exit.isTaken && this.statement(handler, destination),
      (name) => {
        exit.label = name;
        this.exits.set(label, exit);
        this.statement(body, destination);
      },
    );
  }

  private try({ body, slot, handler, success }: TermOf<'try'>, destination: Destination): void {
    const { script } = this;
    const rescue = (): void => {
      this.bind(slot, script.name('machine.takeException()'));
      this.statement(handler, destination);
    };
    this.withHandler(rescue, (label) => {
      const outer = this.handler;
      this.handler = label;
      script.emit('try {');
      const result = this.atom(body);
      this.handler = outer;
      script.emit(`} catch (thrown) { machine.raise(${script.constant(caught)}(thrown)); break ${label}; }`);
      this.bind(slot, result);
      this.statement(success ?? { kind: 'local', slot }, destination);
    });
  }
}
