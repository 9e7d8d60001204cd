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
import { generateCall } from './calls.ts';
import { blockText, fieldText, generateClosure } from './data.ts';
import { generateContinue, generateFor, generateLoop } from './loops.ts';
import { Script } from './script.ts';

/** An atom, or else text that must be used once and at once. */
export type Expression = Atom | string;

export type Destination =
  | { readonly kind: 'return' }
  /** Assigns the value, unless there is no variable, and then goes on with the next statement. */
  | { readonly kind: 'store'; readonly variable?: Atom };

export const RETURN: Destination = { kind: 'return' };
export const DISCARD: Destination = { kind: 'store' };

interface Variable {
  readonly atom: Atom;
  /** It may be assigned while an operand that read it is still waiting, so each read takes a copy. */
  readonly mutable: boolean;
}

export class Generator {
  readonly script = new Script();
  /** Whether `self` names the function being written, as opposed to one of its loops. */
  isWholeFunction = false;
  /** For a loop: the walker's frame, which holds the variables that the loop itself does not use. */
  frame: Atom | undefined;
  /** What the routine will be known for, unless some term says otherwise. */
  isShallow = true;
  alwaysReturns = true;
  /** The label of the innermost loop. */
  loopLabel = '';
  private readonly variables = new Map<number, Variable>();
  private readonly exitLabels = new Map<number, string>();
  /** The label that leads to the handler of the innermost `try` of this function. */
  private handler: string | undefined;

  constructor(readonly routine: Routine) {}

  declare(slot: number, mutable: boolean): Atom {
    const atom = this.script.freshVariable();
    this.variables.set(slot, { atom, mutable });
    return atom;
  }

  variable(slot: number): Atom {
    const variable = this.variables.get(slot);
    if (variable) return variable.atom;
    if (!this.frame) throw new InternalFault(`slot ${slot} is not in scope`);
    return new Atom(`${this.frame}[${slot}]`);
  }

  /** The statement that passes on what is pending once `action` has run. */
  leaving(action: string, isException = false): string {
    this.alwaysReturns = false;
    if (!this.handler) return `return ${action};`;
    return `{ ${action}; ${isException ? '' : 'if (!machine.isRaising) return; '}break ${this.handler}; }`;
  }

  deliver(expression: Expression, destination: Destination): void {
    if (destination.kind === 'return') this.script.emit(`return ${expression};`);
    else if (destination.variable) this.script.emit(`${destination.variable} = ${expression};`);
    else if (typeof expression === 'string') this.script.emit(`${expression};`);
  }

  name(expression: Expression, isNumber = false): Atom {
    const name = this.script.freshVariable(isNumber);
    this.script.emit(`const ${name} = ${expression};`);
    return name;
  }

  /** From right to left. */
  atoms(terms: readonly Term[]): Atom[] {
    return terms
      .toReversed()
      .map((term) => this.atom(term))
      .reverse();
  }

  atom(term: Term): Atom {
    const known = this.routine.constantOf(term);
    if (known !== undefined) return this.script.constant(known);
    if (term.kind === 'local') {
      const atom = this.variable(term.slot);
      return this.variables.get(term.slot)?.mutable ? this.name(atom) : atom;
    }
    const expression = this.expression(term);
    if (expression !== undefined)
      return expression instanceof Atom ? expression : this.name(expression, this.resultOf(term) === 'number');
    const variable = this.script.freshVariable();
    this.script.emit(`let ${variable};`);
    this.braced('', () => this.statement(term, { kind: 'store', variable }));
    return variable;
  }

  private resultOf(term: Term): 'number' | 'boolean' | 'unit' | 'value' {
    const letter = term.kind === 'primitive' ? this.routine.evaluator.primitive(term.name).signature.at(-1) : 'v';
    return letter === 'n' || letter === 'f' ? 'number' : letter === 'b' ? 'boolean' : letter === 'u' ? 'unit' : 'value';
  }

  braced(header: string, inside: () => void): void {
    this.script.emit(`${header} {`);
    inside();
    this.script.emit('}');
  }

  /** An expression to use at once, for a term that does not branch. Its operands have been emitted. */
  private expression(term: Term): Expression | undefined {
    const { script, routine } = this;
    switch (term.kind) {
      case 'captured':
        return `${this.variable(SELF_SLOT)}.${term.index < 3 ? `c${term.index}` : `more[${term.index - 3}]`}`;
      case 'global':
        return `${script.constant(routine.globals)}[${term.index}]`;
      case 'setGlobal':
        return this.effect(`${script.constant(routine.globals)}[${term.index}] = ${this.atom(term.value)}`);
      case 'assign':
        return this.effect(`${this.variable(term.slot)} = ${this.atom(term.value)}`);
      case 'field':
        return fieldText(this.atom(term.block), term.index);
      case 'setField': {
        const [block, value] = this.atoms([term.block, term.value]);
        return this.effect(`${fieldText(block, term.index)} = ${value}`);
      }
      case 'block':
        return blockText(script, term.tag, this.atoms(term.args));
      case 'array': {
        const elements = this.atoms(term.args);
        if (!term.flat) return `[${elements.join(', ')}]`;
        const array = this.name(`new Float64Array(${elements.length})`);
        script.emit(elements.map((element, index) => `${array}[${index}] = ${element};`).join(' '));
        return array;
      }
      case 'closure':
        return generateClosure(this, term);
      case 'primitive': {
        const application = this.application(term);
        const result = this.resultOf(term);
        return result === 'unit'
          ? this.effect(application)
          : result === 'boolean'
            ? `(${application} ? 1 : 0)`
            : application;
      }
      case 'call':
        return generateCall(this, term, false);
      default:
        return undefined;
    }
  }

  private effect(expression: Expression): Atom {
    this.deliver(expression, DISCARD);
    return this.script.constant(UNIT);
  }

  private application(term: TermOf<'primitive'>): Expression {
    const { script } = this;
    const { place } = term;
    const { run, attempt, fastPath } = this.routine.evaluator.primitive(term.name);
    const atoms = this.atoms(term.args);
    const call = `${script.constant(place === undefined ? run : attempt)}(${atoms.join(', ')})`;
    const text = fastPath ? fastPath(atoms, call, (value) => script.constant(value)) : call;
    if (place === undefined) return text;
    const result = this.name(text, this.resultOf(term) === 'number');
    script.emit(`if (${result} === undefined) ${this.leaving(`machine.trail.note(${script.constant(place)})`, true)}`);
    return result;
  }

  /** A JavaScript test, to use at once, of whether the term is true. */
  private condition(term: Term): Expression {
    if (term.kind === 'primitive' && this.resultOf(term) === 'boolean') return this.application(term);
    if (term.kind !== 'if') return `${this.atom(term)} !== 0`;
    // `&&`, `||` and `not` arrive as conditionals. A boolean variable keeps them cheap.
    const result = this.script.freshVariable();
    const branch = (part: Term) => () => this.script.emit(`${result} = ${this.condition(part)};`);
    this.script.emit(`let ${result};`);
    this.braced(`if (${this.condition(term.condition)})`, branch(term.ifTrue));
    this.braced('else', branch(term.ifFalse));
    return result;
  }

  statement(first: Term, destination: Destination): void {
    let term = first;
    while (term.kind === 'let' || term.kind === 'sequence') {
      if (term.kind === 'sequence')
        for (const step of term.steps.slice(0, -1)) this.braced('', () => this.statement(step, DISCARD));
      else {
        const atom = this.atom(term.value);
        if (term.changedBy) this.script.emit(`let ${this.declare(term.slot, term.changedBy === 'assign')} = ${atom};`);
        else this.variables.set(term.slot, { atom, mutable: false });
      }
      term = term.kind === 'let' ? term.body : term.steps[term.steps.length - 1];
    }
    this.control(term, destination);
  }

  private control(term: Term, destination: Destination): void {
    const { script } = this;
    const branch = (part: Term) => () => this.statement(part, destination);
    switch (term.kind) {
      case 'if':
        this.braced(`if (${this.condition(term.condition)})`, branch(term.ifTrue));
        this.braced('else', branch(term.ifFalse));
        break;
      case 'switch':
        this.braced(`switch (${this.atom(term.subject)})`, () => {
          for (const { keys, body } of term.cases) {
            this.braced(keys.map((key) => `case ${script.constant(key)}:`).join(' '), branch(body));
            script.emit('break;');
          }
          this.braced('default:', branch(term.fallback));
        });
        break;
      case 'catch':
        this.withHandler(branch(term.handler), (label) => {
          this.exitLabels.set(term.label, label);
          this.statement(term.body, destination);
        });
        break;
      case 'exit':
        script.emit(`break ${this.exitLabels.get(term.label)};`);
        break;
      case 'loop':
        generateLoop(this, term, destination);
        break;
      case 'continue':
        generateContinue(this, term);
        break;
      case 'for':
        generateFor(this, term, this.atom(term.from), this.atom(term.to));
        this.deliver(this.script.constant(UNIT), destination);
        break;
      case 'try':
        this.try(term, destination);
        break;
      case 'raise': {
        const args = `${this.atom(term.exception)}, ${script.constant(term.place)}`;
        script.emit(this.leaving(`machine.${term.again ? 'raiseAgain' : 'raise'}(${args})`, true));
        break;
      }
      default: {
        if (term.kind === 'call' && destination.kind === 'return')
          this.deliver(generateCall(this, term, true), destination);
        else {
          const isAtom = term.kind === 'local' || this.routine.constantOf(term) !== undefined;
          this.deliver((isAtom ? undefined : this.expression(term)) ?? this.atom(term), destination);
        }
      }
    }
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

  private try({ body, slot, handler, success }: TermOf<'try'>, destination: Destination): void {
    const { script } = this;
    const variable = script.freshVariable();
    const bound = (part: Term) => (): void => {
      this.variables.set(slot, { atom: variable, mutable: false });
      this.statement(part, destination);
    };
    script.emit(`let ${variable};`);
    const rescue = (): void => {
      script.emit(`${variable} = machine.takeException();`);
      bound(handler)();
    };
    this.withHandler(rescue, (label) => {
      const outer = this.handler;
      this.handler = label;
      this.braced('try', () => this.statement(body, { kind: 'store', variable }));
      this.handler = outer;
      script.emit(`catch (thrown) { machine.raise(${script.constant(caught)}(thrown)); break ${label}; }`);
      bound(success ?? { kind: 'local', slot })();
    });
  }
}
