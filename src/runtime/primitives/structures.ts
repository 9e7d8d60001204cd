/** What the language's own constructs need: tags, float records, lazy values, modules and recursive definitions. */

import { applyTo } from '../application.ts';
import { refuseIfArray } from '../arrays.ts';
import { type Block, block2, blockTag, isBlock, makeBlock } from '../blocks.ts';
import { type Closure, Code, closureOver, NAMED_CAPTURES, nativeClosure } from '../closures.ts';
import { call } from '../driver.ts';
import { type PredefinedException, predefinedExceptions } from '../exceptions.ts';
import type { Machine } from '../machine.ts';
import {
  ExtensionSlot,
  FLOAT_RECORD_INDICES,
  FloatRecord,
  FORCED,
  LazyValue,
  ModuleValue,
  UNFORCED,
  UNIT,
  type Value,
} from '../values.ts';
import { family, type PrimitiveTable, primitive, statefulPrimitive } from './primitive.ts';

/** A call that was stopped never finishes, so the value that it was forcing can be forced again. */
function beginForcing(machine: Machine, lazy: LazyValue): boolean {
  if (lazy.state === machine.halts) return false;
  lazy.state = machine.halts;
  return true;
}

/** Makes a stand-in the same as the value that it stood for. Others may hold it already, so it changes in place. */
function overwrite(standIn: Value, value: Value): void {
  if (standIn instanceof ModuleValue && value instanceof ModuleValue) {
    for (const [key, component] of value.components) {
      const early = standIn.components.get(key);
      if (early === undefined) standIn.components.set(key, component);
      else if (early !== component) overwrite(early, component);
    }
  } else Object.assign(standIn, value);
}

const UNFINISHED = new Code(1, () => UNIT);

const floatRecordFields = {
  ...family(['float_field', FLOAT_RECORD_INDICES, ''], (index) => {
    const name = `x${index}` as const;
    return primitive(
      'v>f',
      (record: FloatRecord) => record[name] ?? refuseIfArray(record),
      ([record]) => `(${record}).${name}`,
    );
  }),
  ...family(['set_float_field', FLOAT_RECORD_INDICES, ''], (index) => {
    const name = `x${index}` as const;
    const write = (record: FloatRecord, value: number): void => {
      record[name] = value;
    };
    return primitive('vf>u', write, ([record, value]) => `(${record}).${name} = ${value}`);
  }),
} satisfies PrimitiveTable;

export const structurePrimitives = {
  ...floatRecordFields,
  float_record: primitive(
    'vffff>v',
    (size: number, a: number, b: number, c: number, d: number) => new FloatRecord(size, a, b, c, d),
    (args, _, refer) => `new ${refer(FloatRecord)}(${args.join(', ')})`,
  ),
  is_constant: primitive(
    'v>b',
    (value: Value) => typeof value === 'number',
    ([value]) => `typeof ${value} === 'number'`,
  ),
  block_tag: primitive(
    'v>n',
    (block: Block) => (isBlock(block) ? blockTag(block) : refuseIfArray(block)),
    ([block]) => `((${block}).tag ?? 0)`,
  ),
  variant_hash: primitive(
    'v>n',
    (value: number | Block) => (typeof value === 'number' ? value : value.f0),
    ([value]) => `(typeof ${value} === 'number' ? ${value} : (${value}).f0)`,
  ),
  has_slot: primitive(
    'vv>b',
    (value: Value, slot: Value) => isBlock(value) && value.f0 === slot,
    ([value, slot]) => `(${value}).f0 === ${slot}`,
  ),
  new_slot: statefulPrimitive('v>v', (machine) => (name: string) => new ExtensionSlot(name, machine.freshId())),

  predefined_slot: primitive('v>v', (name: PredefinedException) => predefinedExceptions[name]),

  lazy: primitive(
    'v>v',
    (thunk: Value) => new LazyValue(UNFORCED, thunk),
    ([thunk], _, refer) => `new ${refer(LazyValue)}(${UNFORCED}, ${thunk})`,
  ),
  camlet_lazy_from_val: primitive('v>v', (value: Value) => new LazyValue(FORCED, value)),
  camlet_lazy_is_val: primitive(
    'v>b',
    (lazy: LazyValue) => lazy.state === FORCED,
    ([lazy]) => `(${lazy}).state === ${FORCED}`,
  ),
  camlet_lazy_content: primitive(
    'v>v',
    (lazy: LazyValue) => lazy.content,
    ([lazy]) => `(${lazy}).content`,
  ),
  camlet_lazy_begin: statefulPrimitive('v>b', (machine) => (lazy: LazyValue) => beginForcing(machine, lazy)),
  camlet_lazy_end: primitive('vvv>u', (lazy: LazyValue, isDone: number, content: Value) => {
    lazy.state = isDone ? FORCED : UNFORCED;
    lazy.content = content;
  }),

  unit: statefulPrimitive('v>v', (machine) => machine.unit),
  structure: primitive('vv>v', (keys: string[], values: Value[]) => {
    const module = new ModuleValue();
    for (let index = 0; index < keys.length; index++) module.components.set(keys[index], values[index]);
    return module;
  }),
  component: primitive('vv>v', (module: ModuleValue, key: string) => module.components.get(key) ?? UNIT),
  // An alias of a library module is held lazily, so that it is not loaded until it is used.
  submodule: statefulPrimitive('vv>v', (machine) => (module: ModuleValue, key: string) => {
    const found = module.components.get(key) ?? UNIT;
    if (!(found instanceof LazyValue)) return found;
    if (found.state !== FORCED) Object.assign(found, new LazyValue(FORCED, call(machine, found.content, UNIT)));
    return found.content;
  }),

  stand_in_closure: primitive('>v', () => closureOver(UNFINISHED, new Array(NAMED_CAPTURES).fill(UNIT))),
  stand_in_block: primitive('vv>v', (tag: number, size: number) => makeBlock(tag, new Array(size).fill(UNIT))),
  overwrite: primitive('vv>u', overwrite),
  // Code that was linked to the stand-in before its module was defined goes on to the real function.
  undefined_function: statefulPrimitive('v>v', (machine) => (place: Value) => {
    const standIn: Closure = nativeClosure(1, (_, room, argument) =>
      standIn.code === original
        ? machine.raise(block2(0, predefinedExceptions.Undefined_recursive_module, place))
        : applyTo(standIn, room, argument),
    );
    const original = standIn.code;
    return standIn;
  }),
} satisfies PrimitiveTable;
