/**
 * Why a literal had the expected type that it had.
 *
 * An origin is only handed down, so it can claim too much: in `fa = [|1.|]` the literal is the second argument of `=`,
 * but that parameter has type `'a`, and it was `fa` that said `floatarray`. So each unification is watched, and the
 * expression or pattern that fills a type variable is remembered as the informant of what it put there.
 */
import type { Location } from '../diagnostics/location.ts';
import type { Origin } from '../typing/core/expected.ts';
import type { Blame } from '../typing/core/type-errors.ts';
import type { Env } from '../typing/environment/env.ts';
import type { LiteralDecision } from '../typing/literals/resolve.ts';
import { expandOnce, headShape } from '../typing/types/expand.ts';
import { type Path, pathKey, samePath } from '../typing/types/paths.ts';
import { freeVariables, visitTypes } from '../typing/types/traversal.ts';
import { isVariable, resolve, type Type } from '../typing/types/types.ts';

export type Reason =
  /** `inference` is any other way in which the type was worked out from the code around. */
  | { readonly kind: 'default' | 'inference' }
  /** `earlier` is an expression or pattern of the same type that was checked first. */
  | { readonly kind: 'annotation' | 'pattern' | 'scrutinee' | 'earlier'; readonly location: Location }
  /** A parameter's `name` is its label or its position from 1, and its `location` is the function's. */
  | { readonly kind: 'parameter' | 'field' | 'constructor'; readonly name: string; readonly location: Location };

export class Informants {
  private readonly byVariable = new Map<Type, Blame>();
  private readonly byNode = new Map<Type, Blame[]>();

  /** How to take back each thing that was learnt. */
  private readonly journal: (() => void)[] = [];

  get size(): number {
    return this.journal.length;
  }

  /** Goes back to when it had this size. */
  forgetAfter(size: number): void {
    while (this.journal.length > size) this.journal.pop()?.();
  }

  /** Call before two types are unified, and call the result afterwards. */
  readonly watch = (actual: Type, expected: Type, blame: Blame): (() => void) => {
    const [own, asked] = [freeVariables([actual]), freeVariables([expected])];
    const head = resolve(expected);
    // The parts of an abbreviation are new nodes at each expansion, so they take over its informants.
    const inherited = head.shape.kind === 'named' ? this.byNode.get(head)?.at(-1) : undefined;
    return () => {
      if (blame.subject.kind !== 'field') {
        for (const variable of [...own, ...asked]) if (!isVariable(variable)) this.fill(variable, blame);
      }
      if (inherited) this.credit(own, inherited);
      this.credit(asked, blame);
    };
  };

  private fill(variable: Type, informant: Blame): void {
    this.byVariable.set(variable, informant);
    this.journal.push(() => this.byVariable.delete(variable));
  }

  private credit(variables: readonly Type[], informant: Blame): void {
    visitTypes(variables, (node) => {
      if (node.shape.kind !== 'named') return;
      const informants = this.byNode.get(node) ?? [];
      if (informants.at(-1) === informant) return;
      informants.push(informant);
      this.byNode.set(node, informants);
      this.journal.push(() => (informants.length > 1 ? informants.pop() : this.byNode.delete(node)));
    });
  }

  /** Call as soon as the decision is made. */
  reasonFor({ env, literal, expected, type, defaulted }: LiteralDecision): Reason {
    if (defaulted) return { kind: 'default' };
    const isElsewhere = ({ location, subject }: Blame): boolean =>
      subject.kind !== 'field' &&
      location.source.name === literal.location.source.name &&
      !encloses(location, literal.location);
    const chain = linksFrom(expected.type);
    const filler = chain.flatMap((node) => this.byVariable.get(node) ?? []).find(isElsewhere);
    if (filler) return { kind: 'earlier', location: filler.location };

    const shape = headShape(env, type);
    let { origin } = expected;
    for (; origin && 'declared' in origin; origin = origin.outer) {
      const { kind, name, location, declared } = origin;
      if (shape.kind === 'named' && mentions(env, declared, shape.path)) return { kind, name, location };
    }
    const isSibling = (each: Blame): boolean => isElsewhere(each) && answersTo(each, origin);
    const sibling = chain.map((node) => this.byNode.get(node)?.findLast(isSibling)).find(Boolean);
    if (sibling) return { kind: 'earlier', location: sibling.location };
    switch (origin?.kind) {
      case 'annotation':
      case 'pattern':
      case 'scrutinee':
        return { kind: origin.kind, location: origin.location };
      case 'parameter':
        return origin;
      default: {
        // A copy, or a merger of nodes, has cut the chain of links.
        const head = resolve(expected.type);
        const use = [...this.byVariable].find(
          ([variable, each]) => resolve(variable) === head && isElsewhere(each),
        )?.[1];
        return use ? { kind: 'earlier', location: use.location } : { kind: 'inference' };
      }
    }
  }
}

export function encloses(outer: Location, inner: Location): boolean {
  return outer.source.name === inner.source.name && outer.start <= inner.start && inner.end <= outer.end;
}

/** A node, and each node that it has been made one with. */
function linksFrom(type: Type): Type[] {
  const chain = [type];
  for (let { shape } = type; shape.kind === 'link'; shape = shape.target.shape) chain.push(shape.target);
  return chain;
}

/** Whether an informant was checked under `origin` too, and so added to what the origin had said. */
function answersTo({ origin: own, subject, location }: Blame, origin: Origin | undefined): boolean {
  let root = own;
  while (root && 'declared' in root) root = root.outer;
  // An annotated pattern has no origin of its own.
  if (origin && !own && subject.kind === 'pattern') return location.start >= origin.location.end;
  if (origin?.kind === 'parameter') return root?.kind === 'parameter' && root.location === origin.location;
  return root === origin;
}

function mentions(env: Env, types: readonly Type[], path: Path): boolean {
  const expanded = new Set<string>();
  let found = false;
  const visit = (node: Type): void => {
    if (node.shape.kind !== 'named' || expanded.has(pathKey(node.shape.path))) return;
    found ||= samePath(node.shape.path, path);
    expanded.add(pathKey(node.shape.path));
    const expansion = expandOnce(env, node);
    if (expansion) visitTypes([expansion], visit);
  };
  env.store.tentatively(() => visitTypes(types, visit));
  return found;
}
