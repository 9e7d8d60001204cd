/** Warns of a built-in attribute in a place where it means nothing. OCaml's compilers do so, and its toplevel does not. */

import { textAt } from '../../diagnostics/location.ts';
import { misplacedAttribute } from '../../diagnostics/messages/expressions.ts';
import type { Attribute, SignatureItem, StructureItem } from '../../syntax/tree.ts';
import type { TypingContext } from '../environment/context.ts';
import { plainName, withAttributes } from './attributes.ts';

type Site =
  'function' | 'callee' | 'binding' | 'functor' | 'moduleType' | 'external' | 'type' | 'field' | 'constructor';

const FUNCTIONS: readonly Site[] = ['function', 'binding'];

const SITES = new Map<string, readonly Site[]>([
  ['inline', [...FUNCTIONS, 'functor']],
  ['inlined', ['callee', 'functor']],
  ['specialise', FUNCTIONS],
  ['local', FUNCTIONS],
  ['poll', FUNCTIONS],
  ['tail_mod_cons', FUNCTIONS],
  ['specialised', ['callee']],
  ['tailcall', ['callee']],
  ['boxed', ['type']],
  ['immediate', ['type']],
  ['immediate64', ['type']],
  ['unboxed', ['type', 'external']],
  ['untagged', ['external']],
  ['noalloc', ['external']],
  ['atomic', ['field']],
  ['deprecated_mutable', ['field']],
  ['warn_on_literal_pattern', ['constructor']],
  ['remove_aliases', ['moduleType', 'functor']],
]);

/** Any node of the syntax tree, seen by the parts that tell what it is. */
interface SyntaxNode {
  readonly kind?: string;
  readonly attributes?: readonly Attribute[];
  readonly primitives?: readonly string[];
  readonly value?: SyntaxNode;
}

function isFunction(node: SyntaxNode | undefined): boolean {
  return node?.kind === 'fun' || node?.kind === 'function';
}

/** `key` is the name under which its parent holds the node. */
function sitesOf(node: SyntaxNode, key: string): Site[] {
  if (key === 'callee') return isFunction(node) ? ['callee', 'function'] : ['callee'];
  if (key === 'definitions') return ['type'];
  if (key === 'fields' && !node.kind) return ['field'];
  if (isFunction(node)) return ['function'];
  if ((key === 'bindings' || key === 'binding') && !node.kind)
    return !node.value ? ['functor'] : isFunction(node.value) ? ['binding'] : [];
  if (node.kind === 'declare' || node.kind === 'exception') return ['constructor'];
  if (node.kind === 'typeOf') return ['moduleType'];
  return node.kind === 'functor' || node.kind === 'path' || key === 'functor' ? ['functor'] : [];
}

export function warnOfMisplacedAttributes(context: TypingContext, item: StructureItem | SignatureItem): void {
  if (!context.heldChecks || !textAt(item.location).includes('[@')) return;
  const visit = (node: SyntaxNode, key: string, isInExternal: boolean): void => {
    const isExternal = isInExternal || !!node.primitives?.length;
    withAttributes(
      context,
      node.attributes?.filter((each) => plainName(each) === 'warning'),
      () => {
        for (const attribute of node.attributes ?? []) {
          const sites = isExternal ? ['external'] : sitesOf(node, key);
          if (SITES.get(plainName(attribute))?.some((site) => sites.includes(site)) === false)
            context.warn(attribute.nameLocation, 'misplaced-attribute', misplacedAttribute(attribute.name));
        }
        for (const [name, part] of Object.entries(node)) {
          // The items of a structure or signature come by themselves, under their own settings.
          if (
            name === 'location' ||
            name === 'attributes' ||
            name === 'items' ||
            name.endsWith('Location') ||
            name === 'place'
          )
            continue;
          for (const child of [part].flat()) if (typeof child === 'object' && child) visit(child, name, isExternal);
        }
      },
    );
  };
  visit(item as SyntaxNode, 'item', false);
}
