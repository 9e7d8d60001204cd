/** The error for a value that cannot cross, which says where in the whole that value is. */
import type { Form } from './forms.ts';

/** A part of a value: a step, such as a field's name or an index, from its parent. With no parent, the whole's name. */
export interface Place {
  readonly parent?: Place;
  readonly step: string | number;
}

const MOST_STEPS = 12;
const MOST_CHARACTERS = 40;

export function placeText(place: Place): string {
  const steps: string[] = [];
  let part = place;
  for (; part.parent; part = part.parent)
    steps.push(typeof part.step === 'number' ? `[${part.step}]` : `.${part.step}`);
  const path = (steps.length > MOST_STEPS ? '..' : '') + steps.slice(0, MOST_STEPS).reverse().join('');
  return path === '' ? `${part.step}` : `${part.step}, at ${path}`;
}

/** Runs none of the value's own code. */
function described(given: unknown): string {
  if (typeof given === 'string') {
    return JSON.stringify(given.length > MOST_CHARACTERS ? `${given.slice(0, MOST_CHARACTERS)}...` : given);
  }
  if (typeof given === 'function') return 'a function';
  if (typeof given === 'bigint') return `${given}n`;
  if (typeof given !== 'object' || given === null) return String(given);
  if (ArrayBuffer.isView(given)) return 'a typed array';
  return Array.isArray(given) ? 'an array' : 'an object';
}

export class Misfit extends TypeError {
  constructor(place: Place, problem: string) {
    super(`camlet: ${placeText(place)}: ${problem}`);
  }
}

export function misfit(place: Place, form: Form, wanted: string, given: unknown): never {
  throw new Misfit(place, `the type ${form.text} needs ${wanted}, but got ${described(given)}`);
}
