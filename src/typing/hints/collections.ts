/** Advice where one kind of array meets another, or a list. A change of kind can break any use, so trials run to the file's end. */

import type { Diagnostic, Edit } from '../../diagnostics/diagnostic.ts';
import { collide, replacing, samePlace } from '../../diagnostics/edits.ts';
import { textAt } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import type { Expression } from '../../syntax/tree.ts';
import { annotationEdits, annotationIn, isAnnotationEdit } from '../literals/annotations.ts';
import { type Hints, WRITERS } from '../literals/hints.ts';
import { ARRAY_KINDS, type ArrayKind } from '../types/array-kinds.ts';
import { applying, asArgument, asCall, asInfix, calling, callOn, nameOf, operationOn, rewriting } from './forms.ts';
import { wrongIndexing } from './mistakes/data.ts';
import { hintsFor } from './report.ts';
import { isSameError, plain, type Repair, search, WILDCARD } from './search.ts';
import { Site } from './site.ts';
import type { Trials } from './trials.ts';

const kindNamed = (name = ''): ArrayKind | undefined => ARRAY_KINDS.find(({ type }) => type.name === name);

/** The kinds that clash, in either order, since they swap under an arrow. */
function kindsOf({ facts }: Diagnostic): ArrayKind[] {
  if (facts?.kind !== 'clash') return [];
  const kinds = [facts.inner.actual, facts.inner.expected].flatMap((name) => kindNamed(name) ?? []);
  return kinds.length === 2 && kinds[0] !== kinds[1] ? kinds : [];
}

/** The functions that could be to blame: the one that takes the blamed value, or is the blamed value, or is piped into. */
function suspectFunctions(site: Site): Expression[] {
  const pipe = operationOn(site);
  const piped = pipe?.operator === '|>' ? pipe.right : pipe?.operator === '@@' ? pipe.left : undefined;
  const applied = [callOn(site)?.callee, piped, site.blamed].flatMap((each) => asCall(each)?.callee ?? each ?? []);
  const passed = callOn(site)?.args.flatMap((each) => asCall(each)?.callee ?? each) ?? [];
  return [...new Set([...applied, ...passed])];
}

/** Calls the function of the same name in the other kind's module. */
function* twinFunction(site: Site): Iterable<Repair> {
  const kinds = kindsOf(site.error);
  const [, parent] = site.around;
  if (kinds.length > 0 && parent?.kind === 'apply' && parent.indexing && parent.args[0].item === site.blamed) {
    const [{ type, module }] = kinds;
    const access = parent.args.length === 2 ? 'get' : 'set';
    const edits = calling(
      site,
      parent,
      `${module}.${access}`,
      parent.args.map(({ item }) => item),
    );
    const cause = messages.indexing(type.name, module, access);
    yield { cause, edits, scope: parent.location };
  }
  for (const callee of kinds.length > 0 ? suspectFunctions(site) : []) {
    const [, owner, member] = /^(.*)\.(\w+)$/.exec(nameOf(callee) ?? '') ?? [];
    const other = kinds.some(({ module }) => module === owner) && kinds.find(({ module }) => module !== owner);
    if (!other) continue;
    const use = site.around.find((each) => each !== site.blamed && (asCall(each) || asInfix(each)));
    for (const twin of [member, ...(member === 'map' ? ['map_to_array'] : [])].map(
      (name) => `${other.module}.${name}`,
    )) {
      const edits = [replacing(callee.location, twin)];
      yield { cause: messages.twinFunction(other.type.name, twin), edits, scope: (use ?? callee).location };
    }
  }
}

/** The ways to copy from one kind to another. The trial finds the first that exists. */
function convertersOf(from: ArrayKind, to: ArrayKind): string[] {
  const direct = [`${to.module}.of_${from.type.name}`, `${from.module}.to_${to.type.name}`];
  if (from.type.name === 'array') direct.push(`${to.module}.map_from_array Fun.id`);
  if (to.type.name === 'array') direct.push(`${from.module}.map_to_array Fun.id`);
  return direct;
}

function* conversion(site: Site): Iterable<Repair> {
  const { clash, blamed } = site;
  const pipe = operationOn(site);
  const isPiped = pipe?.operator === '|>' && pipe.right === blamed && clash?.actual === '->';
  const value = isPiped ? pipe.left : clash?.actual === clash?.inner.actual ? blamed : undefined;
  const [from, to] = isPiped ? kindsOf(site.error).reverse() : kindsOf(site.error);
  // A write to a copy would be lost.
  const isWriter = (callee: Expression): boolean => WRITERS.includes(nameOf(callee)?.split('.').at(-1) ?? '');
  const [, parent] = site.around;
  if (!value || !to || suspectFunctions(site).some(isWriter) || (parent?.kind === 'apply' && isWriter(parent.callee)))
    return;
  const cause = messages.conversion(from.type.name, to.type.name);
  for (const converter of convertersOf(from, to)) {
    yield { cause, edits: applying(site, value, converter), scope: value.location };
  }
  const throughSequence = `${to.module}.of_seq (${from.module}.to_seq ${asArgument(value)})`;
  yield { cause, edits: rewriting(site, value, throughSequence), scope: value.location };
}

/** `Floatarray.length`, and `Float.Array.of_array`, which does not exist. */
export function* kindModule(site: Site): Iterable<Repair> {
  const { unbound, error } = site;
  if (!unbound) return;
  const renaming = (name: string, cause: string): Repair => {
    return { cause, edits: [replacing(error.location, name)], scope: error.location, isLayout: true };
  };
  const bare = (name: string): string => name.toLowerCase().replace(/[._]/g, '');
  for (const kind of ARRAY_KINDS) {
    const { type, module } = kind;
    if (unbound.namespace === 'module' && [type.name, module].some((name) => bare(name) === bare(unbound.name))) {
      yield renaming(module, messages.moduleOfKind(type.name, module));
    }
    const [, direction, name] = /^(of|to|from)_(\w+)$/.exec(unbound.name.replace(`${module}.`, '')) ?? [];
    const other = unbound.name.startsWith(`${module}.`) ? kindNamed(name) : undefined;
    if (!other) continue;
    const [from, to] = direction === 'to' ? [kind, other] : [other, kind];
    const throughSequence = `(fun a -> ${to.module}.of_seq (${from.module}.to_seq a))`;
    const isApplied = asCall(site.around[1])?.callee === site.blamed || asInfix(site.around[1]) !== undefined;
    for (const converter of [...convertersOf(from, to), throughSequence]) {
      const text = isApplied || !/^\w.* /.test(converter) ? converter : `(${converter})`;
      yield renaming(text, messages.converter(from.type.name, to.type.name, converter));
    }
  }
}

/** What `for x in` runs over is a list unless its type is known, which it may be only later. */
function* comprehensionSource(site: Site): Iterable<Repair> {
  const heads = site.clash ? [site.clash.inner.actual, site.clash.inner.expected] : [];
  const other = heads.includes('list') ? heads.find((head) => head !== 'list') : undefined;
  const kind = kindNamed(other);
  if (!kind && other !== '->') return;
  const annotation = kind ? `${kind.storage === 'flat' ? '' : '_ '}${kind.type.name}` : '_ Seq.t';
  for (const expression of site.expressionsIn(/\[[^\]]*\bfor\b|\bfor\b[^=]*\bin\b/)) {
    for (const clause of expression.kind === 'comprehension' ? expression.clauses : []) {
      if (clause.kind !== 'in' || ['annotated', 'list', 'array', 'comprehension'].includes(clause.source.kind))
        continue;
      const { location } = clause.source;
      const cause = messages.annotateSource(textAt(location), annotation);
      const notes = [{ location, text: messages.sourceBecameList() }];
      const edits = annotationEdits(location, annotation);
      yield { cause, edits, scope: site.error.location, notes, isSelfEvident: true };
    }
  }
}

/** Makes the annotation, and those that later errors ask for. Gives the error at a use that they break. */
function brokenUse(trials: Trials, error: Diagnostic, annotation: readonly Edit[]): [Diagnostic, Edit[]] | undefined {
  let edits = [...annotation];
  for (;;) {
    const next = trials.errorAfter(edits, 'file');
    if (!next) return undefined;
    const more = next.edits?.filter(isAnnotationEdit) ?? [];
    const isNew = (edit: Edit): boolean =>
      !edits.some((made) => collide(edit, made) || samePlace(edit.location, made.location));
    if (more.length > 0 && more.every(isNew)) {
      edits = [...edits, ...more];
      continue;
    }
    if (isSameError(next, error)) return undefined;
    // An error that is there without the annotation too is another mistake. The empty edit replays the same phrases.
    const without = trials.errorAfter(
      [replacing(annotation[0].location, ''), replacing(error.location, WILDCARD)],
      'file',
    );
    const isBroken = next.facts?.kind !== 'unbound' && !isSameError(without, next);
    const isEarlier = next.location.source !== error.location.source || next.location.start < error.location.start;
    return isBroken && (isEarlier || kindsOf(next).length > 0) ? [next, edits] : undefined;
  }
}

/** The error has blamed a literal, and says how to annotate it. That stands unless another use needs the default. */
function literalAdvice(trials: Trials, site: Site, annotation: readonly Edit[]): Hints | undefined {
  const { error } = site;
  trials.include(annotation[0].location.source);
  const broken = brokenUse(trials, error, annotation);
  if (!broken) return {};
  const [use, edits] = broken;
  const notes = [...(error.notes ?? []), { location: use.location, text: messages.needsDefault() }];
  const local = localRepairs(trials, site);
  if (local) return { ...hintsFor(error, local), notes };
  const annotated = {
    cause: messages.changeUsesToo(annotationIn(annotation)),
    edits: edits.map(plain),
    scope: error.location,
  };
  const everywhere = search(trials, twinFunction, new Site(use, trials, 'file'), 'file', [annotated]);
  return everywhere
    ? { ...hintsFor(error, everywhere), notes }
    : { notes, hints: [messages.usedAtTwoKinds()], edits: [] };
}

function localRepairs(trials: Trials, site: Site): Repair[] | undefined {
  return search(trials, twinFunction, site, 'file') ?? search(trials, conversion, site, 'file');
}

/** Gives nothing if the error is not about kinds of collection, or no repair is found. */
export function collectionAdvice(trials: Trials, site: Site): Hints | undefined {
  const { error } = site;
  const edits = error.edits ?? [];
  if (edits.length > 0 && edits.every(isAnnotationEdit)) return literalAdvice(trials, site, edits);
  const repairs = search(trials, comprehensionSource, site, 'file') ?? localRepairs(trials, site);
  if (repairs) return hintsFor(error, repairs);
  if (edits.length === 0) return undefined;
  // The brackets of a list are to be changed. The hint is true as it is, but the edits must not break a use.
  trials.include(edits[0].location.source);
  const [use] = brokenUse(trials, error, edits) ?? [];
  if (!use) return {};
  const indexing = search(trials, wrongIndexing, site, 'phrase');
  if (indexing) return hintsFor(error, indexing);
  const kind = kindNamed(site.clash?.expected);
  const notes = [...(error.notes ?? []), { location: use.location, text: messages.needsDefault() }];
  return { notes, hints: kind ? [messages.convertList(kind.module)] : [], edits: [] };
}
