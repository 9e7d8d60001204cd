/** Type expressions, as OCaml's toplevel prints them. */
import type { Env } from '../environment/env.ts';
import type { Path } from '../types/paths.ts';
import { OPTION } from '../types/predefined.ts';
import { fieldTypes, flattenRow, isExact } from '../types/rows.ts';
import {
  type ArrowShape,
  isOptional,
  labelName,
  type NamedShape,
  type PackageShape,
  type ResolvedShape,
  type Row,
  type RowField,
  resolve,
  shapeOf,
  type Type,
} from '../types/types.ts';
import { box, type Document, group, hint, oneLine, SPACE, separated } from './layout.ts';
import { identifierText, type PathNamespace, printedPath } from './names.ts';
import { abbreviationOf, findSharing, identityOf, visibleFields } from './sharing.ts';
import { type NamingMode, VariableNames } from './variable-names.ts';

/** The forms of type, from the loosest to the tightest. A labelled tuple is one whose first component has a label. */
const FORMS = ['alias', 'arrow', 'labelledTuple', 'tuple', 'simple'] as const;

type Form = (typeof FORMS)[number];

/** Sharing can make a type's text exponentially long. The nodes beyond this many are printed as `...`. */
const NODE_BUDGETS: Readonly<Record<NamingMode, number>> = { scheme: 100_000, message: 500 };

function formOf(shape: ResolvedShape): Form {
  if (shape.kind === 'tuple') return shape.labels[0] ? 'labelledTuple' : 'tuple';
  return shape.kind === 'arrow' ? 'arrow' : 'simple';
}

function parenthesised(document: Document, form: Form, loosest: Form): Document {
  return FORMS.indexOf(form) < FORMS.indexOf(loosest) ? group(1, '(', document, ')') : document;
}

function labelPrefix(label: string): string {
  return label && `${isOptional(label) ? '?' : ''}${identifierText(labelName(label))}:`;
}

/** Prints types that belong together, so that a variable has one name in all of them. */
export class TypePrinter {
  private readonly aliased: Set<Type>;
  private readonly names: VariableNames;
  /** The aliases that have been spelt out, and now go by their names. */
  private introduced = new Set<Type>();
  private budget = 0;

  constructor(
    private readonly env: Env,
    types: readonly Type[],
    private readonly mode: NamingMode,
  ) {
    const { aliased, givenNames } = findSharing(types);
    this.aliased = aliased;
    this.names = new VariableNames(givenNames, env.context.weakNames, mode);
  }

  text(type: Type): string {
    return oneLine(this.document(type));
  }

  /** `loosest` is the loosest form that needs no parentheses where the type will stand. */
  document(type: Type, loosest: Form = 'alias'): Document {
    this.budget = NODE_BUDGETS[this.mode];
    if (this.mode === 'message') {
      // Each type of a message can be read alone, and may be one that the printer was not prepared for.
      this.introduced.clear();
      for (const identity of findSharing([type]).aliased) this.aliased.add(identity);
    }
    return this.print(type, loosest);
  }

  path(namespace: PathNamespace, path: Path): string {
    return printedPath(this.env, namespace, path);
  }

  /** Names a type, which from now on is printed as that name: for the parameters of a declaration. */
  bind(type: Type): string {
    const identity = identityOf(type);
    this.introduced.add(identity);
    return this.names.textOf(identity);
  }

  /** What a type given to `bind` stands for. */
  definition(type: Type): Document {
    this.budget = NODE_BUDGETS[this.mode];
    return this.structure(shapeOf(type));
  }

  /** `'a 'b. body`. The variables' names are free again afterwards. */
  polymorphic(quantified: readonly Type[], body: Type): Document {
    if (quantified.length === 0) return this.document(body);
    const variables = quantified.map(identityOf);
    const names = variables.map((variable) => this.names.textOf(variable));
    for (const variable of variables) this.aliased.add(variable);
    const document = box('packed', 2, separated(names, SPACE), '.', SPACE, this.document(body));
    this.names.release(variables);
    return document;
  }

  /** Runs `print` with names of its own: for a GADT constructor, which shares no variable with its declaration. */
  withOwnNames(print: () => Document): Document {
    const { introduced } = this;
    this.introduced = new Set();
    const document = this.names.inNewScope(print);
    this.introduced = introduced;
    return document;
  }

  private print(type: Type, loosest: Form): Document {
    if (--this.budget < 0) return '...';
    const shape = shapeOf(type);
    const identity = identityOf(type);
    if (shape.kind === 'variable' || this.introduced.has(identity)) return this.names.textOf(identity);
    if (!this.aliased.has(identity) && !this.names.isWeak(identity)) {
      return parenthesised(this.structure(shape), formOf(shape), loosest);
    }
    const name = this.bind(type);
    return parenthesised(group(0, this.structure(shape), SPACE, `as ${name}`), 'alias', loosest);
  }

  private structure(shape: ResolvedShape): Document {
    switch (shape.kind) {
      case 'variable':
      case 'end':
        return '_';
      case 'arrow':
        return this.arrow(shape);
      case 'tuple': {
        const items = shape.items.map((item, index) => [labelPrefix(shape.labels[index]), this.print(item, 'simple')]);
        return group(0, separated(items, [' *', SPACE]));
      }
      case 'named':
        return this.application(shape);
      case 'variant':
        return this.variant(flattenRow(shape.row));
      case 'package':
        return this.package(shape);
    }
  }

  private arrow({ label, from, to }: ArrowShape): Document {
    const option = isOptional(label) ? resolve(from).shape : undefined;
    const parameter = option?.kind === 'named' && option.path === OPTION ? option.args[0] : from;
    return group(0, labelPrefix(label), this.print(parameter, 'tuple'), ' ->', SPACE, this.print(to, 'arrow'));
  }

  private application({ path, args }: NamedShape): Document {
    const name = this.path('type', path);
    if (args.length === 0) return group(0, name);
    if (args.length === 1) return group(0, this.print(args[0], 'simple'), SPACE, name);
    const printed = args.map((argument) => this.print(argument, 'alias'));
    return group(0, group(1, '(', separated(printed, [',', SPACE]), ')'), SPACE, name);
  }

  private variant(row: Row): Document {
    const abbreviation = abbreviationOf(row);
    if (abbreviation && isExact(row)) return this.application(abbreviation);
    const fields = visibleFields(row);
    const present = fields.filter(([, field]) => field.kind === 'present').map(([tag]) => `\`${identifierText(tag)}`);
    const isAllPresent = present.length === fields.length;
    const opening = row.closed ? (isAllPresent ? '[ ' : '[< ') : isAllPresent ? '[> ' : '[? ';
    const tags = abbreviation
      ? this.application(abbreviation)
      : separated(
          fields.map(([tag, field]) => this.tag(tag, field)),
          [hint(1, -2), '| '],
        );
    const hasLowerBound = !isAllPresent && present.length > 0;
    const lowerBound = hasLowerBound ? [hint(1, -2), '> ', box('packed', 0, separated(present, SPACE))] : [];
    return box('packed', 0, opening, box('consistent', 0, box('consistent', 0, tags), lowerBound), SPACE, ']');
  }

  private tag(tag: string, field: RowField): Document {
    const types = [...new Set(fieldTypes(field).map(resolve))].map((type) => this.print(type, 'alias'));
    const isAlsoConstant = field.kind === 'possible' && field.constant;
    const argument = [' of', SPACE, isAlsoConstant ? ['&', SPACE] : [], separated(types, [' &', SPACE])];
    return box('consistent', 2, `\`${identifierText(tag)}`, types.length > 0 ? argument : []);
  }

  private package({ path, names, args }: PackageShape): Document {
    const equations = names.map((name, index) => [
      ` ${index === 0 ? 'with' : 'and'} type ${name.split('.').map(identifierText).join('.')} = `,
      this.print(args[index], 'alias'),
    ]);
    return group(1, `(module ${this.path('moduleType', path)}`, equations, ')');
  }
}
