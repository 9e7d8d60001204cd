/**
 * Typed arrays that OCaml and JavaScript share without a copy.
 *
 * Each side holds its own view of the memory. The run time tells values apart by their properties, and JavaScript
 * could give a view that it held a `tag`, or another `length`. It can still detach the memory: that leaves OCaml an
 * empty array, which is safe since every access checks its index.
 */

export type Shared = Float64Array | Uint8Array;

interface SharedClass<Kind extends Shared> {
  new (buffer: ArrayBufferLike, offset: number, length: number): Kind;
  readonly name: string;
}

const TYPED_ARRAY: Uint8Array = Object.getPrototypeOf(Uint8Array.prototype);

/** Asks the engine, since the object's own class may lie, or be that of another frame. */
function trueProperty<Key extends keyof Uint8Array>(array: unknown, key: Key): Uint8Array[Key] {
  return Reflect.get(TYPED_ARRAY, key, array) as Uint8Array[Key];
}

export function typedArrayName(value: unknown): string | undefined {
  return trueProperty(value, Symbol.toStringTag);
}

function viewOf<Kind extends Shared>(kind: SharedClass<Kind>, array: unknown): Kind {
  const length = trueProperty(array, 'length');
  if (length === 0) return new kind(new ArrayBuffer(0), 0, 0);
  return new kind(trueProperty(array, 'buffer'), trueProperty(array, 'byteOffset'), length);
}

/** Why a typed array cannot stand for an OCaml array, whose length never changes. */
export function obstacleToSharing(array: unknown): string | undefined {
  const buffer = trueProperty(array, 'buffer') as ArrayBuffer & { resizable?: boolean; growable?: boolean };
  if (buffer.resizable || buffer.growable) return 'its buffer can be resized';
  try {
    new Uint8Array(buffer, 0, 0);
    return undefined;
  } catch {
    return 'its buffer is detached';
  }
}

/** Looks like a frozen array of numbers. A `Float64Array` itself cannot be frozen. */
function readOnly(floats: Float64Array): readonly number[] {
  const holds = (key: string | symbol): key is string => typeof key === 'string' && Object.hasOwn(floats, key);
  const refuse = (): never => {
    throw new TypeError('camlet: this OCaml array is immutable');
  };
  // Node's console looks past a proxy, at its target.
  const inspect = { value: () => Array.from(floats), configurable: true };
  const target: number[] = Object.defineProperty([], Symbol.for('nodejs.util.inspect.custom'), inspect);
  return new Proxy(target, {
    get: (_, key) => (key === 'length' ? floats.length : holds(key) ? floats[Number(key)] : Reflect.get(target, key)),
    has: (_, key) => holds(key) || key in target,
    ownKeys: () => [...Object.keys(floats), 'length'],
    getOwnPropertyDescriptor(_, key) {
      if (key === 'length') return { value: floats.length, writable: true };
      return holds(key) ? { value: floats[Number(key)], enumerable: true, configurable: true } : undefined;
    },
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
    preventExtensions: refuse,
    setPrototypeOf: refuse,
  });
}

/** Remembers each pair of views, so that an array is the same object each time that it crosses. */
export class SharedMemory {
  private readonly outer = new WeakMap<Shared, Shared>();
  private readonly inner = new WeakMap<object, Shared>();
  private readonly immutable = new WeakMap<object, Float64Array>();

  /** `array` is a typed array of that kind. */
  inward<Kind extends Shared>(kind: SharedClass<Kind>, array: object): Kind {
    const view = this.inner.get(array) ?? viewOf(kind, array);
    this.pair(view, array as Shared);
    return view as Kind;
  }

  outward<Kind extends Shared>(kind: SharedClass<Kind>, array: Kind): Kind {
    const view = this.outer.get(array) ?? viewOf(kind, array);
    this.pair(array, view);
    return view as Kind;
  }

  /** Gives both sides the very same view. */
  asItIs<Kind extends Shared>(array: Kind): Kind {
    this.outer.set(array, array);
    return array;
  }

  outwardImmutable(floats: Float64Array): readonly number[] {
    const view = readOnly(floats);
    this.immutable.set(view, floats);
    return view;
  }

  /** What a view from `outwardImmutable` shows. */
  immutableBehind(view: unknown): Float64Array | undefined {
    return this.immutable.get(view as object);
  }

  private pair(inner: Shared, outer: Shared): void {
    this.outer.set(inner, outer);
    this.inner.set(outer, inner);
  }
}
