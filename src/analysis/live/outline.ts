/** What a file defines, as a tree of names. It needs only the syntax. */
import type { Location } from '../../diagnostics/location.ts';
import type {
  ExtensionDefinition,
  FieldDefinition,
  ModuleExpression,
  ModuleTypeExpression,
  Name,
  TypeDefinition,
} from '../../syntax/tree.ts';
import type { Namespace } from '../../typing/environment/entries.ts';
import { MADE_UP_NAME } from './mending.ts';
import type { Element } from './pieces.ts';
import { covers, variablesOf } from './syntax-nodes.ts';

export interface Definition {
  readonly namespace: Namespace;
  readonly name: Name;
  /** The whole of it. */
  readonly location: Location;
  readonly isFunction?: boolean;
  readonly members: readonly Definition[];
}

function definition(namespace: Namespace, name: Name, location: Location, members: Definition[] = []): Definition[] {
  return name.text === MADE_UP_NAME ? [] : [{ namespace, name, location, members }];
}

function fieldsIn(fields: readonly FieldDefinition[] = []): Definition[] {
  return fields.flatMap(({ name, location }) => definition('field', name, location));
}

function constructorIn(syntax: ExtensionDefinition, location = syntax.location): Definition[] {
  return definition('constructor', syntax.name, location, syntax.kind === 'declare' ? fieldsIn(syntax.fields) : []);
}

function typeIn({ name, location, representation: form }: TypeDefinition): Definition[] {
  const constructors = form.kind === 'variant' ? form.constructors.flatMap((each) => constructorIn(each)) : [];
  return definition('type', name, location, form.kind === 'record' ? fieldsIn(form.fields) : constructors);
}

function membersOf(module: ModuleExpression | ModuleTypeExpression | undefined): Definition[] {
  switch (module?.kind) {
    case 'structure':
    case 'signature':
      return outlineOf(module.items);
    case 'functor':
      return membersOf('body' in module ? module.body : module.result);
    case 'constraint':
      return membersOf(module.module);
    case 'with':
      return membersOf(module.type);
    default:
      return [];
  }
}

function definitionsIn(element: Element): Definition[] {
  const { location } = element;
  switch (element.kind) {
    case 'let':
      return element.bindings.flatMap(({ pattern, value, location }) =>
        variablesOf(pattern)
          .flatMap((name) => definition('value', name, location))
          .map((each) => ({ ...each, isFunction: value.kind === 'fun' || value.kind === 'function' })),
      );
    case 'value':
      return definition('value', element.name, location).map((each) => ({
        ...each,
        isFunction: element.type.kind === 'arrow',
      }));
    case 'type':
    case 'typeSubstitution':
      return element.definitions.flatMap(typeIn);
    case 'typeExtension':
      return element.constructors.flatMap((each) => constructorIn(each));
    case 'exception':
      return constructorIn(element.definition, location);
    case 'module':
    case 'recursiveModules':
      return (element.kind === 'module' ? [element.binding] : element.bindings).flatMap((binding) =>
        definition('module', binding.name, binding.location, membersOf(binding.body)),
      );
    case 'moduleSubstitution':
      return definition('module', element.name, location);
    case 'moduleType':
    case 'moduleTypeSubstitution':
      return definition('moduleType', element.name, location, membersOf(element.type));
    case 'include':
      return membersOf('module' in element ? element.module : element.type);
    default:
      return [];
  }
}

export function outlineOf(elements: readonly Element[]): Definition[] {
  return elements.flatMap(definitionsIn);
}

/** The definition whose name is at an offset, after those that it is a member of. */
export function definitionsAt(outline: readonly Definition[], offset: number): Definition[] {
  for (const each of outline) {
    if (covers(each.name.location, offset)) return [each];
    const inner = covers(each.location, offset) ? definitionsAt(each.members, offset) : [];
    if (inner.length > 0) return [each, ...inner];
  }
  return [];
}
