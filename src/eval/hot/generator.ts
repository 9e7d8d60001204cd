/**
 * Writes JavaScript for a core tree. Each term becomes statements, in OCaml's order of evaluation, that deliver its
 * value to a destination. An operand is first reduced to an atom: a number, or the name of a value that cannot change.
 */

import { InternalFault } from '../../diagnostics/diagnostic.ts';
import { BLOCK_CLASSES, NAMED_FIELDS, WideBlock } from '../../runtime/blocks.ts';
import { caught } from '../../runtime/exceptions.ts';
import { Atom } from '../../runtime/primitives/primitive.ts';
import { Closure, UNIT } from '../../runtime/values.ts';
import type { Term, TermOf } from '../core-tree.ts';
import { closureOver, type Routine } from '../routine.ts';
import { generateCall } from './calls.ts';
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
  /** The label of the innermost loop. */
  loopLabel = '';
  private readonly variables = new Map<number, Variable>();
  private readonly exitLabels = new Map<number, string>();
  /** Where an exception goes: to the innermost `try` of this function, or else to the caller. */
  private handler: { readonly variable: Atom; readonly label: string } | undefined;

  constructor(readonly routine: Routine) {}

  declare(slot: number, mutable: boolean): Atom {
    const atom = this.script.freshVariable();
    this.variables.set(slot, { atom, mutable });
    return atom;
  }

  variable(slot: number): Atom {
    const variable = this.variables.get(slot);
    if (!variable) throw new InternalFault(`slot ${slot} is not in scope`);
    return variable.atom;
  }

  countStep(): void {
    if (this.routine.evaluator.machine.countsSteps) this.script.emit('if (--machine.fuel < 0) machine.checkpoint();');
  }

  /** The statement that passes on an exception. By default it is the one pending on the machine. */
  raising(exception?: Atom): string {
    if (this.handler)
      return `{ ${this.handler.variable} = ${exception ?? 'machine.pendingException'}; break ${this.handler.label}; }`;
    return exception ? `{ machine.pendingException = ${exception}; return; }` : 'return;';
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
        return `${this.variable(0)}.${term.index < 3 ? `c${term.index}` : `more[${term.index - 3}]`}`;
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
      case 'block': {
        const fields = this.atoms(term.args);
        if (fields.length <= NAMED_FIELDS)
          return `new ${script.constant(BLOCK_CLASSES[fields.length - 1])}(${term.tag}, ${fields.join(', ')})`;
        return `new ${script.constant(WideBlock)}(${term.tag}, ${fields.slice(0, NAMED_FIELDS).join(', ')}, [${fields.slice(NAMED_FIELDS).join(', ')}])`;
      }
      case 'array': {
        const elements = this.atoms(term.args);
        if (!term.flat) return `[${elements.join(', ')}]`;
        const array = this.name(`new Float64Array(${elements.length})`);
        script.emit(elements.map((element, index) => `${array}[${index}] = ${element};`).join(' '));
        return array;
      }
      case 'closure':
        return this.closure(term);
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

  private effect(expression: string): Atom {
    this.script.emit(`${expression};`);
    return this.script.constant(UNIT);
  }

  private application({ name, args }: TermOf<'primitive'>): string {
    const { run, fastPath } = this.routine.evaluator.primitive(name);
    const atoms = this.atoms(args);
    const call = `${this.script.constant(run)}(${atoms.join(', ')})`;
    return fastPath ? fastPath(atoms, call, (value) => this.script.constant(value)) : call;
  }

  private closure({ lambda, captures }: TermOf<'closure'>): Expression {
    const child = this.routine.child(lambda);
    if (captures.length === 0) return this.script.constant(closureOver(child.code, []));
    const code = lambda.perInstance ? `${this.script.constant(child)}.instantiate()` : this.script.constant(child.code);
    const [a, b = '0', c = '0', ...more] = this.atoms(captures);
    return `new ${this.script.constant(Closure)}(${code}, ${a}, ${b}, ${c}, ${more.length > 0 ? `[${more.join(', ')}]` : 'undefined'})`;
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
      case 'raise':
        script.emit(this.raising(this.atom(term.exception)));
        break;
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
    const tailDepth = this.name('machine.tailDepth');
    this.withHandler(bound(handler), (label) => {
      const outer = this.handler;
      this.handler = { variable, label };
      this.braced('try', () => this.statement(body, { kind: 'store', variable }));
      this.handler = outer;
      script.emit(
        `catch (thrown) { ${variable} = ${script.constant(caught)}(thrown); machine.unwindTo(${tailDepth}); break ${label}; }`,
      );
      bound(success ?? { kind: 'local', slot })();
    });
  }
}

function fieldText(block: Atom, index: number): string {
  return `(${block}).${index < NAMED_FIELDS ? `f${index}` : `rest[${index - NAMED_FIELDS}]`}`;
}
