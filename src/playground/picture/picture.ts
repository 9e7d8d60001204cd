/** The picture of storage: a card for each value, or one for several that share a part. */

import type { StorageNode } from '../../index.ts';
import { html } from '../dom.ts';
import type { Picture } from '../workers/messages.ts';
import { drawing } from './drawing.ts';
import { Layout } from './layout.ts';

const MOST_TYPE_CHARACTERS = 80;

interface Value {
  readonly root: number;
  readonly name: string;
  readonly type: string;
  readonly reached: ReadonlySet<number>;
}

function reachedFrom(nodes: readonly StorageNode[], root: number): Set<number> {
  const reached = new Set([root]);
  for (const index of reached) for (const part of nodes[index].parts) reached.add(part);
  return reached;
}

/** The groups of values that share a node. All keep their order. */
function groupsOf(values: readonly Value[]): Value[][] {
  const shares = (one: Value, other: Value): boolean => [...one.reached].some((index) => other.reached.has(index));
  const waiting = new Set(values);
  const groups: Value[][] = [];
  for (const first of waiting) {
    const group = new Set([first]);
    for (const member of group) {
      waiting.delete(member);
      for (const other of waiting) if (shares(member, other)) group.add(other);
    }
    groups.push(values.filter((value) => group.has(value)));
  }
  return groups;
}

function storageWords(node: StorageNode, nodes: readonly StorageNode[]): string {
  const { kind, length, fields, mutable } = node;
  if (fields.length > 0) return `{ ${fields.slice(0, 4).join('; ')}${fields.length > 4 ? '; …' : ''} }`;
  if (kind === 'flat-record') return 'flat record';
  if (kind === 'other') return node.summary;
  if (kind === 'block') return '';
  const holdsInts = node.parts.length > 0 && node.parts.every((part) => nodes[part].kind === 'immediate');
  const storage = length === 0 ? [] : [kind === 'flat-array' ? 'flat' : holdsInts ? 'immediates' : 'boxed'];
  return [...storage, ...(mutable === false ? ['immutable'] : [])].join(', ');
}

function card(nodes: readonly StorageNode[], values: readonly Value[]): HTMLElement {
  const captionOf = (index: number): string => {
    const names = values.length > 1 ? values.filter(({ root }) => root === index).map(({ name }) => name) : [];
    return [names.join(', '), storageWords(nodes[index], nodes)].filter(Boolean).join(': ');
  };
  const layout = new Layout(nodes, captionOf);
  // What holds a value is placed before it, so that arrows run to the right.
  const { right, bottom } = layout.place(
    values.toSorted((a, b) => b.reached.size - a.reached.size).map(({ root }) => root),
  );
  const titles = values.map(({ name, type }) => {
    const shown = type.length > MOST_TYPE_CHARACTERS ? `${type.slice(0, MOST_TYPE_CHARACTERS)}…` : type;
    return html('div', {}, html('b', {}, name), ' : ', html('span', {}, shown));
  });
  const description = values.map(
    ({ name, root }) => `${name}: ${nodes[root].summary}${nodes[root].mutable === false ? ', immutable' : ''}`,
  );
  const picture = drawing(layout.shapes, right, bottom, description.join('. '));
  return html(
    'figure',
    { style: `--drawing-width: ${picture.getAttribute('width')}px` },
    html('figcaption', {}, ...titles),
    html('div', { class: 'drawing' }, picture),
  );
}

export function pictureElements({ graph: { roots, nodes }, labels, omitted }: Picture): HTMLElement[] {
  if (roots.length === 0) return [html('p', {}, 'No value here holds an array.')];
  const values = labels.map(({ name, type }, index) => ({
    root: roots[index],
    name: name ?? '-',
    type,
    reached: reachedFrom(nodes, roots[index]),
  }));
  const cards = groupsOf(values).map((group) => card(nodes, group));
  return omitted > 0 ? [html('p', {}, `Earlier values not drawn: ${omitted}.`), ...cards] : cards;
}
