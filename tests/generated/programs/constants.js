/** Constants, most of them at an edge of some representation. */

const EDGES = [30n, 31n, 32n, 52n, 53n, 61n, 62n];

const FLOATS = '0. (-0.) 1. 1.5 (-2.25) 0.1 3. 7. 1e300 5e-324 2147483648. (-2147483649.) 9007199254740992.'.split(' ');

/** Text that would break out of a JavaScript literal or comment, or that names what every object has. */
const STRINGS = [
  ...['', 'a', 'b', 'ab', '0', '1', '__proto__', 'constructor', 'undefined', 'length', "'", '*/', '//', '</script>'],
  ...['\\"); throw 1; (\\"', '\\\\', '\\n', '\\r', '\\000', '\\255\\128', '\\u{2028}', `\`$\{machine}\``, "$& $' $1"],
];

const CHARS = ['a', 'b', 'z', '0', '\\n', '\\000', '\\255', "\\'", '"', '\\\\'];

function integer(random) {
  if (random.chance(0.7)) return BigInt(random.between(-2, 7));
  if (random.chance(0.2)) return BigInt(random.pick([255, 65599, 1103515245, 1000000007, 94906267, 2654435761]));
  return (random.chance(0.3) ? -1n : 1n) * 2n ** random.pick(EDGES) + BigInt(random.between(-2, 2));
}

const signed = (value, suffix = '') => (value < 0n ? `(${value}${suffix})` : `${value}${suffix}`);

/** A constant of a scalar type, which is also a pattern. */
export function constant(random, type) {
  switch (type.text) {
    case 'int':
      return signed(BigInt.asIntN(63, integer(random)));
    case 'int64':
      return signed(integer(random), 'L');
    case 'float':
      return random.pick(FLOATS);
    case 'string':
      return `"${random.pick(STRINGS)}"`;
    case 'char':
      return `'${random.pick(CHARS)}'`;
    case 'bool':
      return random.pick(['true', 'false']);
    default:
      return '()';
  }
}
