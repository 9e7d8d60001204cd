/** What is shown of a value, once its type has been read and the limits applied, and how that is laid out. */

import { CLOSE, type Document, open, SPACE } from '../../typing/printing/layout.ts';
import { floatText } from './constant-text.ts';

export type Outline =
  | { readonly kind: 'elided' }
  /** A `compound` atom, such as `-1`, needs parentheses after a constructor. */
  | { readonly kind: 'atom'; readonly text: string; readonly compound: boolean }
  | { readonly kind: 'list' | 'array' | 'tuple'; readonly items: readonly Outline[] }
  | { readonly kind: 'labelled'; readonly label: string; readonly item: Outline }
  | { readonly kind: 'record'; readonly fields: readonly (readonly [string, Outline])[] }
  | { readonly kind: 'constructor'; readonly name: string; readonly args: readonly Outline[] }
  /** A polymorphic variant's tag, or `lazy`, before its argument. */
  | { readonly kind: 'prefixed'; readonly prefix: string; readonly argument: Outline };

export const ELIDED: Outline = { kind: 'elided' };

export function atom(text: string, compound = false): Outline {
  return { kind: 'atom', text, compound };
}

export function numberOutline(text: string): Outline {
  return atom(text, text.startsWith('-'));
}

export function floatOutline(value: number): Outline {
  return atom(floatText(value), value < 0 || Object.is(value, -0));
}

export function constructed(name: string, args: readonly Outline[]): Outline {
  return args.length === 0 ? atom(name) : { kind: 'constructor', name, args };
}

const BRACKETS = {
  list: { opening: '[', separator: ';', closing: ']' },
  array: { opening: '[|', separator: ';', closing: '|]' },
  tuple: { opening: '(', separator: ',', closing: ')' },
} as const;

/**
 * An elided part is written `...`, and ends the innermost brackets or field around it. The methods that return a
 * boolean tell whether they got to their end. One that did not leaves its box open, as OCaml's toplevel does, and
 * that shows in how the rest of the answer is indented.
 */
class OutlineWriter {
  readonly output: Document[] = [];

  write(outline: Outline): boolean {
    switch (outline.kind) {
      case 'elided':
        this.output.push('...');
        return false;
      case 'atom':
        this.output.push(outline.text);
        return true;
      case 'labelled':
        this.output.push(`~${outline.label}:`);
        return this.write(outline.item);
      case 'record':
        return this.inBox(1, () => this.record(outline.fields));
      case 'prefixed':
        return this.inBox(2, () => this.application(outline.prefix, [outline.argument]));
      case 'constructor':
        return this.inBox(1, () => this.application(outline.name, outline.args));
      default: {
        const { kind, items } = outline;
        return this.inBox(BRACKETS[kind].opening.length, () => this.sequence(kind, items));
      }
    }
  }

  private inBox(indent: number, writeContents: () => boolean): boolean {
    this.output.push(open('structural', indent));
    if (!writeContents()) return false;
    this.output.push(CLOSE);
    return true;
  }

  private sequence(kind: keyof typeof BRACKETS, items: readonly Outline[]): true {
    const { opening, separator, closing } = BRACKETS[kind];
    this.output.push(opening);
    for (const [index, item] of items.entries()) {
      if (index > 0) this.output.push(separator, SPACE);
      if (!this.write(item)) break;
    }
    this.output.push(closing);
    return true;
  }

  private record(fields: readonly (readonly [string, Outline])[]): true {
    this.output.push('{');
    fields.forEach(([name, value], index) => {
      if (index > 0) this.output.push(';', SPACE);
      this.output.push(open('structural', 1), name, SPACE, '=', SPACE);
      this.write(value);
      this.output.push(CLOSE);
    });
    this.output.push('}');
    return true;
  }

  private application(head: string, args: readonly Outline[]): boolean {
    this.output.push(head, SPACE);
    if (args.length > 1) return this.sequence('tuple', args);
    const [argument] = args;
    if (argument.kind === 'constructor' || argument.kind === 'prefixed')
      return this.write({ kind: 'tuple', items: args });
    return this.write(argument.kind === 'atom' && argument.compound ? atom(`(${argument.text})`) : argument);
  }
}

export function outlineDocument(outline: Outline): Document {
  const writer = new OutlineWriter();
  writer.write(outline);
  return writer.output;
}
