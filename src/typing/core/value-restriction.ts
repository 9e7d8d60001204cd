import { splitPattern } from '../patterns/subpatterns.ts';
import type { TypedExpression, TypedItem, TypedModule } from '../typed-tree.ts';
import { weaken } from '../types/levels.ts';
import type { Type } from '../types/types.ts';

/** Call before generalising `type`, which is the value's or its pattern's. */
export function weakenIfExpansive(value: TypedExpression, type: Type): void {
  if (!isValue(value)) weaken(value.env, type);
}

const RAISING = ['%raise', '%reraise', '%raise_notrace'];

/** Whether evaluating the expression certainly makes no mutable cell that its result can reach. */
export function isValue(expression: TypedExpression | undefined): boolean {
  if (!expression) return true;
  switch (expression.kind) {
    case 'variable':
    case 'constant':
    case 'function':
    case 'unreachable':
      return true;
    case 'let':
      return isValueItem(expression.item) && isValue(expression.body);
    case 'apply': {
      const { callee, args } = expression;
      const raises =
        callee.kind === 'variable' && args.length === 1 && RAISING.includes(callee.primitive?.names[0] ?? '');
      const isDelayed =
        args.find(({ value, optional }) => !value || !optional || value.location !== callee.location)?.value ===
        undefined;
      return (raises || isDelayed) && isValue(callee) && args.every(({ value }) => isValue(value));
    }
    case 'match':
      return (
        isValue(expression.scrutinee) &&
        expression.effects.length === 0 &&
        expression.arms.cases.every(
          ({ pattern, guard, body }) => !splitPattern(pattern, 'exception') && isValue(guard) && isValue(body),
        )
      );
    case 'tuple':
      return expression.items.every(isValue);
    case 'construct':
      return expression.args.every(isValue);
    case 'tag':
      return isValue(expression.argument);
    case 'collection': {
      const { builder, elements } = expression;
      return builder.kind === 'array' ? elements.length === 0 : builder.kind === 'list' && elements.every(isValue);
    }
    case 'record':
      return (
        isValue(expression.base) &&
        expression.values.every(
          (value, index) => !value || (!expression.fields[index].declaration.mutable && isValue(value)),
        )
      );
    case 'field':
      return !expression.asLocation && isValue(expression.record);
    case 'if':
      return isValue(expression.ifTrue) && isValue(expression.ifFalse);
    case 'sequence':
      return isValue(expression.result);
    case 'lazy':
      return isValue(expression.body);
    case 'assert':
      return isValue(expression.condition);
    case 'pack':
      return isValueModule(expression.module);
    default:
      return false;
  }
}

function isValueItem(item: TypedItem): boolean {
  switch (item.kind) {
    case 'expression':
    case 'external':
      return true;
    case 'values':
      return item.bindings.every(({ value }) => isValue(value));
    case 'extensions':
      return item.constructors.every(({ original }) => original !== undefined);
    case 'module':
    case 'include':
      return isValueModule(item.module);
    case 'recursiveModules':
      return item.bindings.every(({ module }) => isValueModule(module));
  }
}

function isValueModule(module: TypedModule): boolean {
  if (module.kind === 'structure') return module.items.every(isValueItem);
  return module.kind === 'unpack' ? isValue(module.expression) : module.kind !== 'apply';
}
