/** What the grammar's actions share across expressions, patterns, types and modules. */

import { fail, InternalFault } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/syntax.ts';
import { type Chain, toArray } from '../chain.ts';
import type { Step } from '../precedence.ts';
import type { Token } from '../tokens.ts';
import type { Attribute, Constant, Expression, LongName, Name, StructureItem } from '../tree.ts';

export type Attributes = Chain<Attribute> | undefined;

export function nameOf({ text, location }: Name): Name {
  return { text, location };
}

export function shortName({ text, location }: Name): LongName {
  return { kind: 'name', location, name: text };
}

export function dottedName(location: Location, prefix: LongName, last: Name): LongName {
  return { kind: 'dot', location, prefix, name: last.text };
}

/** The last component of a path, standing for the whole of it: the `x` that `{ M.x }` binds. */
export function lastName(path: LongName): Name {
  if (path.kind === 'apply') throw new InternalFault('a functor application has no last name');
  return { text: path.name, location: path.location };
}

/** The action of a rule whose tokens spell one fixed name, such as `(` `)`. */
export function spelling(text: string): (location: Location) => Name {
  return (location) => ({ text, location });
}

export function relocated<Node extends { readonly location: Location }>(location: Location, node: Node): Node {
  // V8 gives the result of a spread a new shape here each time, which slows all that reads it.
  return Object.assign({}, node, { location });
}

export function constantOf(_: Location, { constant }: Token): Constant {
  if (!constant) throw new InternalFault('a literal token has no constant');
  return constant;
}

export function stringOf(token: Token): string {
  if (token.constant?.kind !== 'string') throw new InternalFault('a string token has no string');
  return token.constant.value;
}

/** Folds a sign into a number; gives nothing when it has to stay an operator, as in `-. 1`. */
export function signedConstant(sign: string, constant: Constant): Constant | undefined {
  if (constant.kind !== 'float' && (constant.kind !== 'integer' || sign.length > 1)) return undefined;
  if (sign[0] === '+') return constant;
  return { ...constant, text: constant.text[0] === '-' ? constant.text.slice(1) : `-${constant.text}` };
}

export function negatedConstantOf(location: Location, token: Token): Constant {
  const constant = constantOf(location, token);
  return signedConstant('-', constant) ?? constant;
}

// Attributes

interface Attributable {
  readonly location: Location;
  readonly attributes?: readonly Attribute[];
}

export function attributed<Node extends Attributable>(node: Node, first: Attributes, second?: Attributes): Node {
  if (!first && !second) return node;
  return { ...node, attributes: [...(node.attributes ?? []), ...toArray(first), ...toArray(second)] };
}

/** The action of `node -> node attribute`, which leaves the node's location as it is. */
export function withAttribute<Node extends Attributable>(_: Location, node: Node, attribute: Attribute): Node {
  return { ...node, attributes: [...(node.attributes ?? []), attribute] };
}

export function attributeStep<Node extends Attributable>(location: Location, attribute: Attribute): Step<Node> {
  return { kind: 'postfix', level: 'attribute', location, wrap: (node) => withAttribute(location, node, attribute) };
}

function stringIn(expression: Expression): string | undefined {
  return expression.kind === 'constant' && expression.constant.kind === 'string'
    ? expression.constant.value
    : undefined;
}

/** Keeps of the payload only the shapes that built-in attributes use: `"text"`, `word` and `word "text"`. */
export function attribute(location: Location, name: Name, payload: readonly StructureItem[] | undefined): Attribute {
  const bare = { location, name: name.text, nameLocation: name.location };
  if (payload?.length !== 1 || payload[0].kind !== 'expression') return bare;
  const { expression } = payload[0];
  const head = expression.kind === 'apply' ? expression.callee : expression;
  const word =
    (head.kind === 'identifier' || head.kind === 'construct') && head.name.kind === 'name' ? head.name.name : undefined;
  const text = stringIn(expression.kind === 'apply' ? expression.args[0].item : expression);
  return {
    ...bare,
    ...(word !== undefined && { word }),
    ...(expression.kind === 'apply' && text === undefined && { isIrregular: true }),
    ...(text !== undefined && { text, textLocation: expression.location }),
  };
}

// Refusals

export function refuseExtension(_: Location, name: Name): never {
  return fail(name.location, messages.uninterpretedExtension(name.text));
}

/** The token's text is its opener, `{%name id|`. */
export function refuseQuotedExtension(location: Location, { text }: Token): never {
  const name = text.replace(/^\{%+/, '').split(/[ \t\f|]/)[0];
  const start = location.start + text.indexOf(name);
  return refuseExtension(location, { text: name, location: { ...location, start, end: start + name.length } });
}

export function refuse(feature: messages.UnsupportedFeature): (location: Location) => never {
  return (location) => fail(location, messages.unsupported(feature));
}
