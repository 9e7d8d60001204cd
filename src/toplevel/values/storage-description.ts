/** How a value is really stored, whatever its type: the answer to `#repr`. */

import { getField, isBlock } from '../../runtime/blocks.ts';
import {
  Closure,
  ExtensionSlot,
  FloatBox,
  FloatRecord,
  Int32Box,
  Int64Box,
  LazyValue,
  ModuleValue,
  NativeintBox,
  type Value,
} from '../../runtime/values.ts';
import { floatText } from './constant-text.ts';

const MOST_PARTS = 8;
const MOST_LEVELS = 8;
/** Once there are this many lines, no further part is described. */
const MOST_LINES = 60;

interface Storage {
  readonly summary: string;
  /** The values that it points to. */
  readonly parts?: { readonly count: number; at(index: number): Value };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function rawFloats(container: string, floats: Float64Array): string {
  const shown = Array.from(floats.subarray(0, MOST_PARTS), floatText);
  if (floats.length > MOST_PARTS) shown.push('...');
  return `${container} of ${counted(floats.length, 'raw float')}${shown.length > 0 ? `: ${shown.join('; ')}` : ''}`;
}

function leafSummary(value: Value): string {
  if (typeof value === 'number') return `immediate ${value}`;
  if (typeof value === 'bigint') return `bigint ${value}`;
  if (typeof value === 'string') return `string of ${counted(value.length, 'byte')}`;
  if (value instanceof Uint8Array) return `Uint8Array of ${counted(value.length, 'byte')}`;
  if (value instanceof Float64Array) return rawFloats('Float64Array', value);
  if (value instanceof FloatRecord) return rawFloats('flat record', value.toArray());
  if (value instanceof FloatBox) return `boxed float ${floatText(value.value)}`;
  if (value instanceof Int32Box) return `boxed int32 ${value.int32}`;
  if (value instanceof Int64Box) return `boxed int64 ${value.int64}`;
  if (value instanceof NativeintBox) return `boxed nativeint ${value.nativeint}`;
  if (value instanceof Closure) return `closure of ${counted(value.code.arity, 'parameter')}`;
  if (value instanceof ExtensionSlot) return `extension constructor ${value.name}`;
  if (value instanceof LazyValue) return 'lazy value, not yet forced';
  if (value instanceof ModuleValue) return `module of ${counted(value.components.size, 'component')}`;
  return 'opaque value';
}

function storageOf(value: Value): Storage {
  if (Array.isArray(value)) {
    const summary = value.length === 0 ? 'empty array' : `boxed array of ${counted(value.length, 'element')}`;
    return { summary, parts: { count: value.length, at: (index) => value[index] } };
  }
  if (isBlock(value)) {
    const summary = `block of ${counted(value.size, 'field')}, tag ${value.tag}`;
    return { summary, parts: { count: value.size, at: (index) => getField(value, index) } };
  }
  if (value instanceof LazyValue && value.state === 'done') {
    return { summary: 'lazy value, forced', parts: { count: 1, at: () => value.content } };
  }
  return { summary: leafSummary(value) };
}

/** A line for the value, and under it an indented line for each part. The text ends with a newline. */
export function describeStorage(root: Value): string {
  const lines: string[] = [];

  const describe = (value: Value, label: string, ancestors: readonly Value[]): void => {
    const indentation = '  '.repeat(ancestors.length);
    if (ancestors.includes(value)) {
      lines.push(`${indentation}${label}cycle, ${counted(ancestors.length - ancestors.indexOf(value), 'level')} up`);
      return;
    }
    const { summary, parts } = storageOf(value);
    lines.push(indentation + label + summary);
    if (!parts) return;
    const limit = ancestors.length < MOST_LEVELS ? Math.min(parts.count, MOST_PARTS) : 0;
    let shown = 0;
    for (; shown < limit && lines.length < MOST_LINES; shown++) {
      describe(parts.at(shown), `${shown}: `, [...ancestors, value]);
    }
    if (shown < parts.count) lines.push(`${indentation}  ... ${parts.count - shown} more`);
  };

  describe(root, '', []);
  return `${lines.join('\n')}\n`;
}
