/** From OCaml to JavaScript. A value that `Obj.magic` has given the wrong type is a fault, and is never handed out. */
import { InternalFault } from '../../diagnostics/diagnostic.ts';
import { decodeText } from '../../diagnostics/text.ts';
import { blockTag, fieldsOf, isBlock, listItems } from '../../runtime/blocks.ts';
import { writable } from '../../runtime/bytes.ts';
import { isClosure } from '../../runtime/closures.ts';
import { slotOf } from '../../runtime/exceptions.ts';
import { isFlat } from '../../runtime/tags.ts';
import { BorrowedBytes, ExtensionSlot, FloatBox, FloatRecord, type Value } from '../../runtime/values.ts';
import { Conversion } from './conversion.ts';
import { type Case, canBeNothing, type Form, type ScalarName, type ViewOf } from './forms.ts';
import { Misfit, type Place } from './misfit.ts';
import { SCALARS } from './scalars.ts';

/** Stands for a value that JavaScript can keep and give back, but not look into. */
class OCamlValue {
  constructor(readonly type: string) {}
}

function illTyped(): never {
  throw new InternalFault('a value does not have its type');
}

function partsOf(value: Value): Value[] {
  if (!isFlat(value)) return isBlock(value) ? fieldsOf(value) : [];
  return Array.from(value instanceof FloatRecord ? value.toArray() : value, (float) => new FloatBox(float));
}

export function caseOfValue({ cases, isPolymorphic }: ViewOf<'variant'>, value: Value): Case | undefined {
  const hasArgs = isBlock(value);
  const code = hasArgs ? (isPolymorphic ? partsOf(value)[0] : blockTag(value)) : value;
  return cases.find((each) => each.code === code && each.args.length > 0 === hasArgs);
}

export class Outward extends Conversion<Value, unknown> {
  protected part(value: Value, form: Form, place: Place): unknown {
    const { view } = form;
    switch (view.kind) {
      case 'scalar':
        return this.scalar(value, view.name);
      case 'option': {
        if (!isBlock(value)) return null;
        const content = this.part(partsOf(value)[0], view.element, place);
        return canBeNothing(view.element) ? { tag: 'Some', value: content } : content;
      }
      case 'list':
        return this.once(value, form, () => this.elements(this.itemsOfList(value, place), view.element, place));
      case 'array':
        return this.once(value, form, () => this.array(value, view, place));
      case 'tuple':
        return this.once(value, form, () => this.tuple(partsOf(value), view.items, place));
      case 'record':
        return this.once(value, form, () => {
          const record = this.record(partsOf(value), view.names, view.forms, place);
          return view.isPrivate ? this.standingFor(record, value, form) : record;
        });
      case 'variant':
        return this.once(value, form, () => {
          const found = caseOfValue(view, value) ?? illTyped();
          const variant = this.variant(found, partsOf(value).slice(view.isPolymorphic ? 1 : 0), place);
          return view.isPrivate ? this.standingFor(variant, value, form) : variant;
        });
      case 'unboxed':
        return this.once(value, form, () => {
          const { content, tag, field, isPrivate } = view;
          const fieldNames = field === undefined ? undefined : [field];
          const object =
            tag === undefined
              ? this.record([value], fieldNames ?? [], [content], place)
              : this.variant({ name: tag, code: 0, args: [content], fieldNames }, [value], place);
          return isPrivate ? this.standingFor(object, value, form) : object;
        });
      case 'exception':
        return this.once(value, form, () => this.standingFor(this.exception(value, place), value, form));
      case 'function':
        return this.standingFor(
          this.border.functionOf(isClosure(value) ? value : illTyped(), view, place),
          value,
          form,
        );
      case 'opaque':
        return this.standingFor(new OCamlValue(form.text), value, form);
    }
  }

  /** A change to the object would not go back with it, so it is frozen, once it has been filled. */
  private standingFor(object: object, value: Value, form: Form): object {
    this.border.originals.set(object, { value, form });
    this.later(() => Object.freeze(object));
    return object;
  }

  private scalar(value: Value, name: ScalarName): unknown {
    if (name === 'bytes')
      return value instanceof Uint8Array || value instanceof BorrowedBytes
        ? this.border.memory.outward(Uint8Array, writable(value))
        : illTyped();
    return name === 'unit' ? undefined : (SCALARS[name].outward(value) ?? illTyped());
  }

  private itemsOfList(list: Value, place: Place): Value[] {
    try {
      return listItems(list);
    } catch (error) {
      throw error instanceof RangeError ? new Misfit(place, 'a cyclic list cannot become an array') : error;
    }
  }

  private array(array: Value, { arrayKind, element }: ViewOf<'array'>, place: Place): unknown {
    if (!Array.isArray(array) && !(array instanceof Float64Array)) illTyped();
    if (arrayKind.storage === 'boxed' || !element.isFloat) {
      return this.elements(Array.isArray(array) ? array : partsOf(array), element, place);
    }
    // An empty array may have either storage.
    const floats = array.length === 0 ? new Float64Array(0) : Array.isArray(array) ? illTyped() : array;
    const { memory } = this.border;
    return arrayKind.mutable ? memory.outward(Float64Array, floats) : memory.outwardImmutable(floats);
  }

  private elements(values: readonly Value[], element: Form, parent: Place): unknown[] {
    const array: unknown[] = [];
    this.later(() => values.forEach((value, step) => void array.push(this.part(value, element, { parent, step }))));
    return array;
  }

  private tuple(values: readonly Value[], forms: readonly Form[], parent: Place): unknown[] {
    const array: unknown[] = [];
    this.later(() => {
      for (const [step, form] of forms.entries())
        array.push(this.part(values[step] ?? illTyped(), form, { parent, step }));
    });
    return array;
  }

  private record(values: readonly Value[], names: readonly string[], forms: readonly Form[], parent: Place): object {
    // Assignment alone would not make a property of a field named `__proto__`.
    const record: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, undefined]));
    this.later(() => {
      for (const [index, step] of names.entries()) {
        record[step] = this.part(values[index] ?? illTyped(), forms[index], { parent, step });
      }
    });
    return record;
  }

  private variant({ name, args, fieldNames }: Case, values: readonly Value[], parent: Place): object {
    if (args.length === 0) return { tag: name };
    const place = { parent, step: 'value' };
    if (fieldNames) return { tag: name, value: this.record(values, fieldNames, args, place) };
    if (args.length > 1) return { tag: name, value: this.tuple(values, args, place) };
    const variant = { tag: name, value: undefined as unknown };
    this.later(() => {
      variant.value = this.part(values[0] ?? illTyped(), args[0], place);
    });
    return variant;
  }

  /** The arguments are left out if the constructor is not in scope, since their types are then unknown. */
  private exception(exception: Value, place: Place): object {
    const slot = slotOf(exception);
    if (!(slot instanceof ExtensionSlot)) illTyped();
    const name = decodeText(slot.name).replace(/^Stdlib\./, '');
    const declared = this.border.exceptionOfSlot(slot);
    const found = declared && this.border.forms.exceptionCase(declared);
    return found ? this.variant({ ...found, name }, partsOf(exception).slice(1), place) : { tag: name };
  }
}
