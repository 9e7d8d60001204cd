/** Mistakes with references and assignment. */

import { insertingBefore, replacing, surrounding } from '../../../diagnostics/edits.ts';
import { span, textAt } from '../../../diagnostics/location.ts';
import * as causes from '../../../diagnostics/messages/mistakes.ts';
import { applying, asInfix, bracketing, nameOf, operationOn } from '../forms.ts';
import type { Repair } from '../search.ts';
import type { Site } from '../site.ts';

/** A reference that is not read, `=` for `:=`, and `:=` on what is no reference. */
export function* references(site: Site): Iterable<Repair> {
  const { blamed, clash } = site;
  if (!blamed || !clash) return;
  const operation = operationOn(site);
  const assigning = (text: string, cause: string): Repair[] =>
    operation ? [{ cause, edits: [replacing(operation.place, text)], scope: operation.whole.location }] : [];
  const target = nameOf(operation?.left);
  const readsTarget = operation && textAt(operation.right.location).includes(`!${target}`);
  if (operation?.operator === '=' && clash.expected === 'ref' && blamed === operation.right) {
    const outer = site.around[site.around.indexOf(operation.whole) + 1];
    const isTest = outer?.kind === 'apply' || (outer && 'condition' in outer && outer.condition === operation.whole);
    if (readsTarget || !isTest) yield* assigning(':=', causes.comparisonForAssignment(':='));
    const edits = [insertingBefore(operation.left.location, '!')];
    yield { cause: causes.unread(), edits, scope: operation.whole.location };
  } else if (clash.actual === 'ref' && clash.expected !== 'ref') {
    const edits = [insertingBefore(blamed.location, '!'), ...bracketing(blamed)];
    yield { cause: causes.unread(), edits, scope: blamed.location };
  } else if (operation?.operator === ':=' && operation.left === blamed && blamed.kind !== 'identifier') {
    yield* assigning('<-', causes.arrowAssignment());
  }
  const own = asInfix(blamed);
  if (site.is('bool', 'unit') && own?.operator === '=') {
    for (const text of [':=', '<-']) {
      yield {
        cause: causes.comparisonForAssignment(text),
        edits: [replacing(own.place, text)],
        scope: blamed.location,
      };
    }
  }
  const name = nameOf(blamed);
  const [, parent, outer] = site.around;
  if (clash.expected === 'ref' && outer?.kind === 'field' && outer.record === parent) {
    const edits = surrounding(span(blamed.location, outer.name.location), '(', ')');
    yield { cause: causes.readBeforeField(), edits, scope: outer.location };
  } else if (name && clash.expected === 'ref' && clash.actual !== 'ref') {
    const cause = causes.noReference(name);
    yield { cause, edits: applying(site, blamed, 'ref'), scope: blamed.location, isProbe: true };
  }
}
