/** `#repr`'s answer as data, with what the types add to it: the kind of each array, and the names of fields. */

import { decodeText } from '../diagnostics/text.ts';
import type { Value } from '../runtime/values.ts';
import { type Guide, type StorageGraph, storageGraph } from '../toplevel/values/storage-graph.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Type } from '../typing/types/types.ts';
import { type Form, Forms } from './values/forms.ts';
import { caseOfValue } from './values/outward.ts';

export interface TypedValue {
  readonly value: Value;
  readonly type: Type;
}

function guideOf(form: Form | undefined): Guide | undefined {
  if (!form) return undefined;
  const among = (forms: readonly (Form | undefined)[]) => (index: number) => guideOf(forms[index]);
  return (value) => {
    const { view } = form;
    switch (view.kind) {
      case 'array':
        return { arrayKind: view.arrayKind, part: () => guideOf(view.element) };
      case 'option':
      case 'list':
        return { part: among([view.element, form]) };
      case 'tuple':
        return { part: among(view.items) };
      case 'record':
        return { fields: view.names, part: among(view.forms) };
      case 'variant': {
        const { args = [], fieldNames } = caseOfValue(view, value) ?? {};
        return { fields: fieldNames, part: among(view.isPolymorphic ? [undefined, ...args] : args) };
      }
      case 'unboxed':
        return guideOf(view.content)?.(value);
      default:
        return undefined;
    }
  };
}

export function storageOfValues(env: Env, values: readonly TypedValue[]): StorageGraph {
  // These types may have variables, and looking into them must leave them as they were.
  const { roots, nodes } = env.store.tentatively(() => {
    const forms = new Forms(() => env);
    return storageGraph(values.map(({ value, type }) => ({ value, guide: guideOf(forms.of(type)) })));
  });
  const decoded = nodes.map((node) => ({
    ...node,
    summary: decodeText(node.summary),
    text: node.text && decodeText(node.text),
  }));
  return { roots, nodes: decoded };
}
