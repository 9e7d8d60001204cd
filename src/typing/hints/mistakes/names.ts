/** Unbound names: those of other languages and of older OCamls, and those that lack their module. */

import { contains, insertingBefore, replacing } from '../../../diagnostics/edits.ts';
import { type Location, span, TOPLEVEL_SOURCE_NAME, textAt } from '../../../diagnostics/location.ts';
import * as causes from '../../../diagnostics/messages/mistakes.ts';
import { FOREIGN_NAMES, REMOVED_NAMES } from '../../../diagnostics/messages/other-names.ts';
import type { Hints } from '../../literals/hints.ts';
import { applying, asArgument, asInfix, callsAmong, rewriting } from '../forms.ts';
import type { Repair } from '../search.ts';
import type { Site } from '../site.ts';

/** Where a learner's unqualified name is likely to live, the likeliest first. */
const HOMES = ['List', 'String', 'Array', 'Printf', 'Float', 'Char', 'Option', 'Hashtbl', 'Fun', 'Random', 'Scanf'];

const TAKE_RECEIVER_LAST = /^(map|iter|filter|fold|exists|for_all|mem$|sort)/;

/** The error's place without the brackets around the name. */
function placeOfName({ error: { location } }: Site): Location {
  const [before, after] = [/^[(\s]*/, /[)\s]*$/].map((edge) => edge.exec(textAt(location))?.[0].length ?? 0);
  return { ...location, start: location.start + before, end: location.end - after };
}

function renaming(site: Site, name: string, cause: string): Repair {
  const place = placeOfName(site);
  // A name is right only if its arguments suit it.
  const use = site.around.find((each) => each.kind === 'apply' && each.callee === site.around[0]);
  const scope = use?.location ?? place;
  return { cause, edits: [replacing(place, name)], scope, isLayout: !use };
}

export function* otherName(site: Site): Iterable<Repair> {
  if (!site.unbound) return;
  const { namespace, name } = site.unbound;
  const successor = REMOVED_NAMES.get(name.replace(/^Stdlib\./, ''));
  if (successor?.name) yield renaming(site, successor.name, causes.removed(name, successor));
  for (const own of FOREIGN_NAMES.get(`${namespace} ${name}`) ?? []) {
    yield renaming(site, own, causes.foreignName(name, own));
  }
}

function homesOf({ env }: Site, name: string): string[] {
  return HOMES.filter((home) => {
    const module = env.find('module', home);
    return module && env.componentsOf(module)?.findAll('value', name).length;
  });
}

/** `length l`, `list.length l` and `l.length`. */
export function* missingModule(site: Site): Iterable<Repair> {
  if (!site.unbound) return;
  const { namespace, name } = site.unbound;
  const [blamed, parent] = site.around;
  const [call] = callsAmong(site.around);
  if (namespace === 'value' && parent?.kind === 'field' && parent.record === blamed) {
    const module = name[0].toUpperCase() + name.slice(1);
    yield { ...renaming(site, module, causes.lowercaseModule(module)), scope: parent.location };
  } else if (namespace === 'value' && /^[a-z]\w*$/.test(name) && (call?.callee === blamed || name === 'pi')) {
    if (call?.args.length === 1 && site.env.find('field', name)) {
      const edits = [replacing(call.whole.location, `${asArgument(call.args[0])}.${name}`)];
      yield { cause: causes.fieldAsFunction(name), edits, scope: call.whole.location };
    }
    for (const home of homesOf(site, name)) yield renaming(site, `${home}.${name}`, causes.inModule(name, home));
  } else if (namespace === 'field' && blamed?.kind === 'field') {
    const hasUnit = call?.callee === blamed && call.args.length === 1 && textAt(call.args[0].location) === '()';
    const whole = call?.callee === blamed ? call.whole : blamed;
    const others = whole === blamed || hasUnit ? [] : call.args.map(asArgument);
    for (const home of homesOf(site, name)) {
      const receiver = asArgument(blamed.record);
      const text = [
        `${home}.${name}`,
        ...(TAKE_RECEIVER_LAST.test(name) ? [...others, receiver] : [receiver, ...others]),
      ].join(' ');
      yield { cause: causes.noMethods(`${home}.${name}`), edits: rewriting(site, whole, text), scope: whole.location };
    }
  }
}

/** The spelling that the error suggests becomes an edit, if it is the only one and it works. */
export function* misspelling(site: Site): Iterable<Repair> {
  const similar = site.unbound?.similar ?? [];
  const isSuggested = similar.length === 1 && site.error.hints?.[0] === causes.misspelt(similar[0]);
  if (isSuggested) yield { ...renaming(site, similar[0], causes.misspelt(similar[0])), isSelfEvident: true };
}

/** `return x`, `x += 1`, and a variable with a capital letter. */
export function* foreignConstruct(site: Site): Iterable<Repair> {
  if (!site.unbound) return;
  const { namespace, name } = site.unbound;
  const place = placeOfName(site);
  const [call] = callsAmong(site.around);
  const operation = asInfix(site.around[1]);
  if (name === 'return' && call?.callee === site.around[0]) {
    const edits = [replacing({ ...place, end: call.args[0].location.start }, '')];
    yield { cause: causes.noReturn(), edits, scope: place, isLayout: true };
  } else if (/^[-+*/]=$/.test(name) && operation) {
    const sum = `:= !${textAt(operation.left.location)} ${name[0]}`;
    const edits = [replacing(place, sum), ...(asInfix(operation.right) ? applying(site, operation.right, '') : [])];
    yield { cause: causes.noCompoundAssignment(name), edits, scope: operation.whole.location };
  } else if (namespace === 'constructor' && site.patternsAround.length > 0 && /^[A-Z]\w*$/.test(name)) {
    const binding = site.nodes.definitions
      .flatMap(({ bindings }) => bindings)
      .find(({ pattern }) => pattern.location.start === place.start);
    if (!binding) return;
    const edits = [replacing(place, name[0].toLowerCase() + name.slice(1))];
    yield { cause: causes.capitalisedVariable(), edits, scope: span(place, binding.pattern.location), isLayout: true };
  }
}

/** `a !== b` is read as `a (!== b)`, since an operator that starts with `!` stands before its operand. */
export function* strictInequality({ around }: Site): Iterable<Repair> {
  for (const { args, whole } of callsAmong(around).slice(0, 1)) {
    for (const { location } of args.filter((each) => textAt(each.location).startsWith('!=='))) {
      const edits = [replacing({ ...location, end: location.start + '!=='.length }, '<>')];
      yield { cause: causes.foreignName('!==', '<>'), edits, scope: whole.location };
    }
  }
}

/** `list int` for `int list`. */
export function* typeArgumentAfter({ error, unbound, clash }: Site): Iterable<Repair> {
  const { source, start, end } = error.location;
  const swapped = /^(list|array|option|ref) +([\w']+)$/.exec(source.text.slice(start, end));
  const [, outer, inner] = swapped ?? [];
  if (unbound || clash || !outer) return;
  const edits = [replacing(error.location, `${inner} ${outer}`)];
  yield { cause: causes.typeArgumentAfter(), edits, scope: error.location, isLayout: true };
}

/** `type 'a tree = Node of tree`, and `type tree = Node of 'a`. */
export function* typeParameter({ items, error }: Site): Iterable<Repair> {
  const { location } = error;
  const written = textAt(location);
  const definitions = items.flatMap((item) => (item.kind === 'type' ? item.definitions : []));
  const named = definitions.find(({ name, parameters }) => name.text === written && parameters.length === 1);
  const owner = definitions.find((each) => contains(each.location, location) && each.parameters.length === 0);
  const adding = (place: Location, variable: string): Repair => {
    const edits = [insertingBefore(place, `${variable} `)];
    return { cause: causes.typeParameter(), edits, scope: location, isLayout: true };
  };
  if (named) yield adding(location, `'${named.parameters[0].name ?? 'a'}`);
  if (!owner || !/^'\w+$/.test(written)) return;
  // The definition's own uses of its name need the parameter too.
  const { source, start } = owner.location;
  const uses = [...textAt(owner.location).matchAll(new RegExp(`(?<![\\w'.])${owner.name.text}(?![\\w']| *:)`, 'g'))];
  const edits = uses.map(({ index }) =>
    insertingBefore({ source, start: start + index, end: start + index }, `${written} `),
  );
  yield { ...adding(location, written), edits };
}

/** For a name that no edit is found for: why it is not in scope, or what was meant by it. */
export function whyUnbound(site: Site): Hints | undefined {
  const { unbound, error, items } = site;
  if (!unbound) return undefined;
  const { namespace, name } = unbound;
  const { location } = error;
  const removed = REMOVED_NAMES.get(name.replace(/^Stdlib\./, ''));
  if (removed) return { hints: [causes.removed(name, removed)] };
  if (namespace === 'value' && /^Unix\.\w+$/.test(name) && unbound.similar.length === 0)
    return { hints: [causes.partOfUnix()] };
  const opensPhrase = location.source.name === TOPLEVEL_SOURCE_NAME && location.start === items[0]?.location.start;
  const command = opensPhrase && causes.replCommand(name);
  if (command) return { hints: [command] };
  if (namespace !== 'value' || !/^[a-z_][\w']*$/.test(name) || error.notes?.length) return undefined;
  const later = new RegExp(`^(let +(?:rec +)?|and +)${name}(?![\\w'])`, 'm').exec(
    location.source.text.slice(location.end),
  );
  if (later) {
    const start = location.end + later.index + later[1].length;
    const notes = [{ location: { ...location, start, end: start + name.length }, text: causes.definedLater(name) }];
    return { notes, hints: [causes.defineFirst()] };
  }
  const earlier = site.definitionOf(name);
  if (!earlier || !('body' in earlier.definition) || unbound.similar.length > 0) return undefined;
  return { notes: [{ location: earlier.binding.pattern.location, text: causes.localOnly(name) }] };
}
