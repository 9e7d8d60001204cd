/**
 * From JavaScript to OCaml. Each property is read once and checked as it is read, so a getter or a proxy cannot
 * change its answer afterwards. OCaml gets no object of JavaScript's: only copies, memory, and closures that check.
 */

import { adapt, flatten } from '../../runtime/arrays.ts';
import { type Block, block1, getField, listOf, makeBlock, setField } from '../../runtime/blocks.ts';
import { FLOAT_RECORD_CAPACITY, FloatRecord, UNIT, type Value } from '../../runtime/values.ts';
import { isMoreGeneral } from '../../typing/types/subsumption.ts';
import { Conversion } from './conversion.ts';
import { type Case, canBeNothing, type Form, type ScalarName, type ViewOf } from './forms.ts';
import { Misfit, misfit, type Place } from './misfit.ts';
import { SCALARS } from './scalars.ts';
import { obstacleToSharing, typedArrayName } from './shared-memory.ts';

type Step = Place['step'];
type Properties = Readonly<Record<Step, unknown>>;

/** Far past what fits in memory, and short of where V8 ends the process. */
const MOST_ELEMENTS = 2 ** 26;

const isObject = (given: unknown): given is Properties => typeof given === 'object' && given !== null;

export class Inward extends Conversion<unknown, Value> {
  protected part(given: unknown, form: Form, place: Place): Value {
    const { view } = form;
    if (view.kind === 'scalar') return this.scalar(given, form, view.name, place);
    const original = this.original(given, form);
    if (original !== undefined) return original;
    if (view.kind === 'opaque' || ('isPrivate' in view && view.isPrivate)) this.refuseForgery(given, form, place);
    switch (view.kind) {
      case 'option':
        return given === null || given === undefined ? 0 : this.some(given, form, view.element, place);
      case 'list':
        return this.once(given, form, () => this.list(given, form, view.element, place));
      case 'array':
        return this.once(given, form, () => this.array(given, form, view, place));
      case 'tuple':
        return this.once(given, form, () =>
          this.block(0, [], this.tuple(given, form, view.items, place), view.items, place),
        );
      case 'record':
        return this.once(given, form, () => this.record(given, form, view, place));
      case 'variant':
        return this.once(given, form, () => this.variant(given, form, view, place));
      case 'unboxed':
        return this.once(given, form, () => this.unboxed(given, form, view, place));
      case 'exception':
        return this.once(given, form, () => this.exception(given, form, place));
      case 'function':
        if (typeof given !== 'function') misfit(place, form, 'a function', given);
        return this.border.closureOf(given as () => unknown, view, place);
    }
  }

  /** No form has a type variable, so to be more general is to be equal. */
  private original(given: unknown, form: Form): Value | undefined {
    const { originals, forms } = this.border;
    const original = originals.get(given as object);
    if (!original || original.form === form) return original?.value;
    const env = forms.env();
    return env.store.tentatively(() => isMoreGeneral(env, original.form.type, form.type)) ? original.value : undefined;
  }

  private refuseForgery(given: unknown, form: Form, place: Place): never {
    const other = this.border.originals.get(given as object)?.form;
    if (form.wasPolymorphic || other?.wasPolymorphic) {
      throw new Misfit(place, 'its type is polymorphic: give get the type at which to use the value');
    }
    if (other) throw new Misfit(place, `the type ${form.text} cannot take a value of type ${other.text}`);
    return misfit(place, form, 'a value that came from this toplevel', given);
  }

  private scalar(given: unknown, form: Form, name: ScalarName, place: Place): Value {
    if (name !== 'bytes') return SCALARS[name].inward(given) ?? misfit(place, form, SCALARS[name].wanted, given);
    if (typedArrayName(given) !== 'Uint8Array') misfit(place, form, 'a Uint8Array', given);
    return this.border.memory.inward(Uint8Array, this.shareable(given, place));
  }

  private shareable(array: unknown, place: Place): object {
    const obstacle = obstacleToSharing(array);
    if (obstacle) throw new Misfit(place, `the array cannot be shared, as ${obstacle}`);
    return array as object;
  }

  private some(given: unknown, option: Form, element: Form, place: Place): Block {
    const block = block1(0, UNIT);
    this.later(() => setField(block, 0, this.content(given, option, element, place)));
    return block;
  }

  private unboxed(given: unknown, form: Form, { content, tag, field }: ViewOf<'unboxed'>, place: Place): Value {
    let [inner, innerPlace] = [given, place];
    if (tag !== undefined) {
      const givenTag = this.tagOf(given, form, place);
      if (givenTag !== tag) misfit({ parent: place, step: 'tag' }, form, tag, givenTag);
      [inner, innerPlace] = [(given as Properties).value, { parent: place, step: 'value' }];
    }
    if (field === undefined) return this.part(inner, content, innerPlace);
    const [[step, value]] = this.fields(inner, form, [field], innerPlace);
    return this.part(value, content, { parent: innerPlace, step });
  }

  private content(given: unknown, option: Form, element: Form, place: Place): Value {
    if (!canBeNothing(element)) return this.part(given, element, place);
    if (!isObject(given) || given.tag !== 'Some') misfit(place, option, "null or { tag: 'Some', value }", given);
    return this.part(given.value, element, { parent: place, step: 'value' });
  }

  /** A copy, whose length can be trusted. */
  private items(given: unknown, form: Form, place: Place): unknown[] {
    if (!Array.isArray(given) && !typedArrayName(given)) misfit(place, form, 'an array', given);
    const array = given as readonly unknown[];
    const { length } = array;
    if (!(length <= MOST_ELEMENTS))
      throw new Misfit(place, `an array to be copied has at most ${MOST_ELEMENTS} elements`);
    return Array.from({ length }, (_, index) => array[index]);
  }

  private list(given: unknown, form: Form, element: Form, parent: Place): Value {
    const items = this.items(given, form, parent);
    const list = listOf(items.map(() => UNIT));
    this.later(() => {
      for (let step = 0, cell = list as Block; step < items.length; step++, cell = getField(cell, 1) as Block) {
        setField(cell, 0, this.part(items[step], element, { parent, step }));
      }
    });
    return list;
  }

  private array(given: unknown, form: Form, { arrayKind, element }: ViewOf<'array'>, parent: Place): Value {
    const { memory } = this.border;
    const isFlat = arrayKind.storage !== 'boxed' && element.isFloat;
    if (isFlat && arrayKind.mutable && typedArrayName(given) === 'Float64Array') {
      return memory.inward(Float64Array, this.shareable(given, parent));
    }
    // Any other array that is to be immutable is copied, since JavaScript could still write to it.
    const immutable = isFlat && !arrayKind.mutable && memory.immutableBehind(given);
    if (immutable) return immutable;
    const items = this.items(given, form, parent);
    const convert = (item: unknown, step: number): Value => this.part(item, element, { parent, step });
    if (isFlat) return flatten(items.map(convert));
    if (arrayKind.storage === 'adaptive' && element.mayBeFloat) return adapt(items.map(convert));
    const array: Value[] = [];
    this.later(() => items.forEach((item, step) => void array.push(convert(item, step))));
    return array;
  }

  private tuple(given: unknown, form: Form, forms: readonly Form[], place: Place): [Step, unknown][] {
    const items = this.items(given, form, place);
    if (items.length === forms.length) return [...items.entries()];
    throw new Misfit(place, `the type ${form.text} needs an array of ${forms.length}, but got one of ${items.length}`);
  }

  private fields(given: unknown, form: Form, names: readonly string[], place: Place): [Step, unknown][] {
    if (!isObject(given) || Array.isArray(given)) misfit(place, form, `an object { ${names.join(', ')} }`, given);
    return names.map((name) => [name, given[name]]);
  }

  /** `header` is what the block holds before its parts. */
  private block(tag: number, header: Value[], parts: [Step, unknown][], forms: readonly Form[], parent: Place): Block {
    const block = makeBlock(tag, [...header, ...parts.map(() => UNIT)]);
    this.later(() => {
      for (const [index, [step, part]] of parts.entries()) {
        setField(block, header.length + index, this.part(part, forms[index], { parent, step }));
      }
    });
    return block;
  }

  private record(given: unknown, form: Form, { names, forms, layout }: ViewOf<'record'>, parent: Place): Value {
    const fields = this.fields(given, form, names, parent);
    if (layout.kind !== 'floats') return this.block(0, [], fields, forms, parent);
    const floats = flatten(fields.map(([step, field], index) => this.part(field, forms[index], { parent, step })));
    const [x0, x1 = 0, x2 = 0, x3 = 0] = floats;
    return floats.length > FLOAT_RECORD_CAPACITY ? floats : new FloatRecord(floats.length, x0, x1, x2, x3);
  }

  private tagOf(given: unknown, form: Form, place: Place): string {
    const tag = isObject(given) ? given.tag : undefined;
    return typeof tag === 'string' ? tag : misfit(place, form, 'an object { tag, value }', given);
  }

  private constructed(
    given: unknown,
    form: Form,
    { args, fieldNames }: Case,
    tag: number,
    header: Value[],
    parent: Place,
  ): Block {
    const { value } = given as Properties;
    if (!fieldNames && args.length === 1) return this.block(tag, header, [['value', value]], args, parent);
    const place = { parent, step: 'value' };
    const parts = fieldNames ? this.fields(value, form, fieldNames, place) : this.tuple(value, form, args, place);
    return this.block(tag, header, parts, args, place);
  }

  private variant(given: unknown, form: Form, { cases, isPolymorphic }: ViewOf<'variant'>, place: Place): Value {
    const tag = this.tagOf(given, form, place);
    const found = cases.find(({ name }) => name === tag);
    if (!found) misfit({ parent: place, step: 'tag' }, form, `one of ${cases.map(({ name }) => name).join(', ')}`, tag);
    const { code, args } = found;
    if (args.length === 0) return code;
    return this.constructed(given, form, found, isPolymorphic ? 0 : code, isPolymorphic ? [code] : [], place);
  }

  private exception(given: unknown, form: Form, place: Place): Value {
    const tag = this.tagOf(given, form, place);
    const named = this.border.exceptionNamed(tag);
    const found = named && !named.declared.isPrivate ? this.border.forms.exceptionCase(named.declared) : undefined;
    if (!named || !found) misfit({ parent: place, step: 'tag' }, form, 'an exception that JavaScript can make', tag);
    return found.args.length === 0 ? named.slot : this.constructed(given, form, found, 0, [named.slot], place);
  }
}
