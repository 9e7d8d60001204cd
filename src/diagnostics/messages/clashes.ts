import type { Message } from '../diagnostic.ts';
import { listed } from './wording.ts';

/** What has the wrong type. `constant` is the spelling of an integer, and `access` what is done to an array. */
export type Subject =
  | {
      readonly kind: 'expression' | 'pattern';
      readonly name?: string;
      readonly constructorName?: string;
      readonly constant?: string;
      readonly literal?: 'array' | 'list';
      readonly access?: 'get' | 'set' | 'write';
    }
  | { readonly kind: 'field' | 'alternative'; readonly name: string }
  | { readonly kind: 'constraint' };

export type ClashDetail =
  | { readonly kind: 'parts'; readonly actual: string; readonly expected: string }
  | { readonly kind: 'occurs'; readonly variable: string; readonly within: string }
  | { readonly kind: 'escape'; readonly name: string }
  | { readonly kind: 'ambiguous'; readonly type: string }
  | { readonly kind: 'tags'; readonly tags: readonly string[]; readonly within: string; readonly sameHashAs?: string }
  | { readonly kind: 'tagArgument'; readonly tag: string }
  | { readonly kind: 'noCommonTag' };

const REASONS = new Map([
  ['condition', 'It is a condition.'],
  ['guard', 'It is a guard.'],
  ['assertion', 'It is an assertion.'],
  ['bound', 'It is the bound of a loop.'],
  ['missingElse', 'It is the result of an "if" with no "else".'],
]);

const NUMBER_SUFFIXES = new Map([
  ['float', '.'],
  ['int32', 'l'],
  ['int64', 'L'],
  ['nativeint', 'n'],
]);

function opening(subject: Subject, actual: string, expected: string): string {
  switch (subject.kind) {
    case 'expression': {
      const what = subject.name
        ? `The value ${/^[\w\x80-\xff]/.test(subject.name) ? subject.name : `( ${subject.name} )`}`
        : subject.constructorName
          ? `The constructor ${subject.constructorName}`
          : 'This expression';
      return `${what} has type ${actual}\nbut here it must have type ${expected}`;
    }
    case 'pattern':
      return `This pattern matches values of type ${actual}\nbut the value matched has type ${expected}`;
    case 'field':
      return `The field ${subject.name} belongs to the type ${actual}\nbut this record has type ${expected}`;
    case 'alternative':
      return `The variable ${subject.name} has type ${actual} on the right of this | pattern\nbut type ${expected} on the left`;
    case 'constraint':
      return `The type ${actual}\ncannot be made equal to the type ${expected}`;
  }
}

export function explanation(detail: ClashDetail): string {
  switch (detail.kind) {
    case 'parts':
      return `They differ where one has ${detail.actual} and the other ${detail.expected}.`;
    case 'occurs':
      return `That would make ${detail.variable} contain itself, as ${detail.within}.`;
    case 'escape':
      return `The type ${detail.name} would be used outside the scope of its definition.`;
    case 'ambiguous':
      return `They are equal only inside this GADT branch, so ${detail.type} would be ambiguous outside it. Annotate the result.`;
    case 'tags':
      if (detail.sameHashAs !== undefined) {
        return `The tags \`${detail.sameHashAs} and \`${detail.tags[0]} have the same hash, so they would be stored alike. Rename one.`;
      }
      return `The type ${detail.within} does not allow ${listed(detail.tags.map((tag) => `\`${tag}`))}.`;
    case 'tagArgument':
      return `They disagree on \`${detail.tag}: on its argument, or on whether it must be present.`;
    case 'noCommonTag':
      return 'They have no tag in common.';
  }
}

/** `origin` is the kind of reason for which the type was expected. */
export function typeClash(
  subject: Subject,
  actual: string,
  expected: string,
  detail?: ClashDetail,
  origin = '',
): Message {
  const lines = [opening(subject, actual, expected), detail && explanation(detail), REASONS.get(origin)];
  const hints: string[] = [];
  const suffix = NUMBER_SUFFIXES.get(expected);
  if ('constant' in subject && subject.constant && suffix) hints.push(`Did you mean ${subject.constant}${suffix}?`);
  else if (subject.kind === 'expression' && actual === `unit -> ${expected}`)
    hints.push('Did you forget to apply it to ()?');
  else if (subject.kind === 'expression' && actual === `${expected} ref`)
    hints.push('Did you forget to read it with !?');
  else if (subject.kind === 'expression' && actual.endsWith(` -> ${expected}`) && !expected.includes('->'))
    hints.push('It is a function. Are some of its arguments missing?');
  else if (subject.kind === 'expression' && /format[46]?$/.test(expected)) {
    hints.push(
      actual === 'string'
        ? 'Only a string literal can be a format. To print a string, use "%s".'
        : "Do the arguments match the format's conversions?",
    );
  } else if (actual === 'float' && expected === 'int')
    hints.push('Float arithmetic is written +. -. *. and /., and int_of_float converts.');
  return { text: lines.filter(Boolean).join('\n'), hints: [...hints, ...typeNameHints(`${actual} ${expected}`)] };
}

/** Explains the odd names in the text of some types. */
export function typeNameHints(types: string): string[] {
  const shadowed = /([\w.']+)\/\d/.exec(types);
  return [
    ...(/\$[\w']/.test(types) ? ['A name with $ is a type that a GADT constructor hides.'] : []),
    ...(shadowed ? [`${shadowed[0]} is an earlier definition of ${shadowed[1]}, which a later one hides.`] : []),
  ];
}
