/** Where an expression is being generated: the variables that it may name, and how large it may be. */
import { isAnywhere } from './types.js';

/** Names that mean something to JavaScript, or in the code that camlet generates. */
const NAMES = `__proto__ constructor arguments self machine frame first last eval this undefined prototype caught thrown
  v1 v2 n1 label1 return var null await yield toString a b c x y x' k`.split(/\s+/);

export class Scope {
  /** `program` has what all scopes of a program share: see `generateProgram`. */
  constructor(program, random, size, variables = []) {
    this.program = program;
    this.random = random;
    this.size = size;
    this.variables = variables;
  }

  /** Each variable is a name and a type. One without a type only hides what had its name. */
  with(...added) {
    const kept = this.variables.filter(({ name }) => !added.some((variable) => variable.name === name));
    const variables = [...kept, ...added.filter(({ type }) => type)];
    return new Scope(this.program, this.random, this.size, variables);
  }

  resized(size) {
    return new Scope(this.program, this.random, size, this.variables);
  }

  /** An expression that needs no parentheses, and whose type is known without its context. */
  of(type) {
    return this.child(type, false);
  }

  /** An expression for a place where its type is expected, so an array literal can go without an annotation. */
  expected(type) {
    return this.child(type, true);
  }

  child(type, isExpected) {
    const { program } = this;
    const random = this.random.fork();
    const share = this.size * (0.15 + 0.45 * random.fraction());
    const size = program.pruned.has(random.seed) ? 0 : share;
    if (size >= 1) program.branches.push(random.seed);
    return program.expression(new Scope(program, random, size, this.variables), type, isExpected);
  }

  /** A name that nothing else can hide. */
  fresh(stem) {
    return `${stem}_${this.program.nameCount++}`;
  }

  /** Variables of these types, with different names. They often hide others. */
  declare(types, taken = []) {
    const names = new Set(taken.map(({ name }) => name));
    return types.map((type) => {
      const wanted = this.random.pick(NAMES);
      const name = names.has(wanted) ? this.fresh(wanted) : wanted;
      names.add(name);
      return { name, type };
    });
  }

  /** Some parameters go without an annotation, so that their functions are polymorphic. */
  parameter({ name, type }) {
    const isNeeded = isAnywhere(type, ({ form }) => form !== 'scalar' && form !== 'tuple');
    return isNeeded || this.random.chance(0.5) ? `(${name} : ${type.text})` : name;
  }

  /** A variable that passes the test, more often a recent one. */
  find(test) {
    const found = this.variables.filter(({ type }) => test(type));
    return found[Math.floor(Math.sqrt(this.random.fraction()) * found.length)];
  }
}
