/** The causes of the mistakes that the checker's adviser recognises. Each makes sense without the repaired line. */

import type { Successor } from './other-names.ts';
import { suggesting, withArticle } from './wording.ts';

// Layout and scope

export const readAsArgument = (): string => 'This is read as one more argument for what comes before it.';

export const unendedDefinition = (): string =>
  'A new line does not end a definition. End it with ;; or, to make it local to what follows, with in.';

export const missingSemicolon = (): string => 'Statements are separated by ; even when each has a line of its own.';

export const takesLaterCases = (): string => 'This takes all the cases that follow it, however they are indented.';

export const nestedMatch = (): string => 'A match inside a case needs brackets around it, to show where it ends.';

export const missingElse = (): string =>
  'Without else, an if can give only (). Add an else, with the result for the other case.';

export const missingRec = (name: string): string => `To call ${name} within its own definition, write let rec.`;

export const simultaneous = (name: string): string =>
  `Names joined by "and" are defined at once, so ${name} is not there yet. Give each its own let.`;

export const definedLater = (name: string): string => `${name} is defined here, after its use.`;

export const defineFirst = (): string =>
  'A name must be defined before it is used. Functions that call each other are defined together: let rec f x = ... and g y = ...';

export const localOnly = (name: string): string =>
  `This ${name} is local: it can be used only in the expression after its "in".`;

// Calls

export const curried = (name: string, isTuple: boolean): string =>
  `${name} takes its arguments separated by spaces. ${isTuple ? '(a, b) is one tuple.' : '(a b) is a call of a.'}`;

export const tupled = (name: string): string => `${name} takes one tuple, written with brackets and commas.`;

export const negativeArgument = (sign: string): string =>
  `This ${sign} is read as a subtraction. A negative argument needs brackets.`;

export const operationAsArgument = (name: string, operator: string): string =>
  `${name} is applied before ${operator} is, whatever the spacing. An argument with an operator needs brackets.`;

export const callAsArgument = (outer: string, inner: string): string =>
  `${outer} takes ${inner} and what follows as separate arguments. Put brackets around the inner call.`;

export const swapped = (name: string, type?: string): string =>
  `${name} takes its arguments in another order.${type ? `\nIts type is ${type}` : ''}`;

export const skippedArgument = (name: string, type: string): string =>
  `Does ${name} lack an argument before this one?\nIts type is ${type}`;

export const missingUnit = (name: string): string => `${name} is a function. To call it, give it ().`;

export const valueForFunction = (name: string): string =>
  `${name} has no parameter, so it is a value, computed once. To make it a function, give it the parameter ().`;

export const noFunction = (name: string): string => `${name} is a value, and is used without ().`;

export const impliedProduct = (operator: string): string => `A multiplication needs its ${operator} sign.`;

// Operators and basic types

export const floatOperator = (operator: string): string =>
  `${operator} is for ints. Floats have their own operators: +. -. *. and /.`;

export const floatRemainder = (): string => 'mod is for ints. For floats, there is Float.rem.';

export const floatPower = (): string => '^ joins strings. The power of a float is written **.';

export const intPower = (): string =>
  'No operator gives the power of an int: ^ joins strings, and ** is for floats. Multiply, as in x * x.';

export const floatConstant = (text: string): string => `${text} is an int. A float is written with a dot.`;

const JOINS = new Map([
  ['+', 'adds ints'],
  ['^', 'joins strings'],
  ['@', 'joins lists'],
]);

export const joining = (wrong: string, things: string, right: string): string =>
  `${wrong} ${JOINS.get(wrong)}. To join ${things}, use ${right}.`;

export const quotes = (): string => `'a' is a char, and "a" is a string.`;

export const sibling = (wrong: string, type: string, right: string): string =>
  `For ${withArticle(type)}, use ${right} in place of ${wrong}.`;

export const formatLetter = (wrong: string, type: string, letter: string): string =>
  `For ${withArticle(type)}, the format needs %${letter} in place of ${wrong}.`;

export const conversion = (from: string, to: string, name: string): string =>
  `Nothing is converted by itself. ${name} makes ${withArticle(to)} from ${withArticle(from)}.`;

export const consOfLists = (): string => ':: puts one element before a list. To join two lists, use @.';

export const addAtEnd = (): string =>
  ':: adds only at the front. To add at the end, join a list of one element with @.';

export const appendOfElement = (): string => '@ joins two lists. To put one element before a list, use ::.';

export const appendToElement = (): string => '@ joins two lists, so a single element needs [ ] around it.';

export const unendedList = (): string => 'The right of :: is a list, so a chain of them ends with [].';

export const negation = (): string => '! reads a reference. The opposite of a bool is written with not.';

export const intAsCondition = (): string => 'An int is neither true nor false. Compare it with something.';

export const chainedComparison = (): string => 'Comparisons do not chain. Join two with &&.';

// Assignment

export const unread = (): string => 'This is a reference. Its contents are read with !.';

export const readBeforeField = (): string => '!r.x means (!r).x. To read a reference that is in a field, write !(r.x).';

export const comparisonForAssignment = (operator: string): string => `= compares. To assign, use ${operator}.`;

export const arrowAssignment = (): string => ':= is for references. A field or an array element is assigned with <-.';

export const noReference = (name: string): string =>
  `${name} is no reference, so it never changes. A variable that does is made with let ${name} = ref ..., read with !${name} and assigned with ${name} := ...`;

export const immutableField = (name: string): string =>
  `Make a changed copy, with { r with ${name} = ... }, or declare the field as mutable.`;

export const noCompoundAssignment = (operator: string): string =>
  `There is no ${operator}. A reference is read with ! and assigned with :=.`;

// Data

export const commas = (collection: string): string =>
  `The elements of ${withArticle(collection)} are separated by ; since a comma makes a tuple.`;

export const commasInSequence = (): string => 'Statements are separated by ; since a comma makes a tuple.';

export const commasInRecord = (): string => 'The fields of a record are separated by ; since a comma makes a tuple.';

export const bracketedCons = (): string => 'x :: rest is a list already. With [ ] around it, it is a list of one list.';

const INDEXINGS = new Map([
  ['array', 'An element of an array is written a.(i).'],
  ['string', 'A character of a string is written s.[i].'],
  ['list', 'A list has no indexing. List.nth walks to an element.'],
]);

export const indexing = (type: string): string => INDEXINGS.get(type) ?? '';

export const optionalLabel = (): string => 'An optional argument is given with ~. With ?, the call takes an option.';

export const missingSome = (): string => 'An option is needed here: None, or a value inside Some.';

export const unopenedOption = (): string =>
  'This is an option, which may hold nothing. Look inside it with match ... with Some x -> ... | None -> ...';

export const unmatchedArgument = (): string => 'The pattern must match the argument too. _ matches any.';

export const pairsOnly = (name: string): string =>
  `${name} is only for pairs. Take a longer tuple apart with a pattern:\nlet (a, b, c) = ...`;

export const iterDiscards = (map: string): string =>
  `iter takes a function that gives (). To keep the results, use ${map}.`;

export const fieldAsFunction = (name: string): string => `${name} is a field, which is read with a dot.`;

export const typeParameter = (): string =>
  "A type's parameter stands before its name, in its definition and at each use.";

const isCollection = (construct: string): boolean => construct === 'list' || construct === 'array';

export const setsTheType = (construct: string): string =>
  `The type comes from an earlier ${isCollection(construct) ? 'element' : 'branch'}.`;

export const unlikeAlternatives = (construct: string): string =>
  isCollection(construct)
    ? `All the elements of ${withArticle(construct)} have one type. A tuple or a variant type can mix types.`
    : `All the branches of ${withArticle(construct)} must have one type.`;

// Names

export const misspelt = (name: string): string => suggesting([name])[0];

export const removed = (old: string, { name, advice }: Successor): string =>
  `OCaml 5 no longer has ${old}. ${advice ?? `Use ${name} instead.`}`;

export const foreignName = (foreign: string, own: string): string => `OCaml has no ${foreign}. Use ${own}.`;

export const inModule = (name: string, module: string): string =>
  `The module ${module} has ${name}. Write the module's name before it.`;

export const lowercaseModule = (module: string): string =>
  `The name of the module ${module} starts with a capital letter.`;

export const noMethods = (name: string): string =>
  `A dot reads a field of a record. This job is done by the function ${name}.`;

export const noReturn = (): string => 'There is no return. The result of a function is the value of its body.';

export const capitalisedVariable = (): string =>
  'The name of a variable or function starts with a lowercase letter. Capitals are for constructors and modules.';

export const typeArgumentAfter = (): string => 'The type of the contents comes first.';

export const partOfUnix = (): string => 'camlet has only a part of Unix. Its docs/stdlib.md lists what is left out.';

const LEAVE = 'To leave, type #quit;; with its #, or press Ctrl-D.';

const REPL_COMMANDS = new Map([
  ['quit', LEAVE],
  ['q', LEAVE],
  ['bye', LEAVE],
  ['help', 'Type #help;; with its # for a list of directives, or #show List;; to see what a module holds.'],
  ['use', 'To run a file, type #use "file.ml";; with its #.'],
  ['load', 'To run a file, type #use "file.ml";; with its #.'],
]);

/** For a word that is typed at the prompt as if it were a command. */
export const replCommand = (word: string): string | undefined => REPL_COMMANDS.get(word);
