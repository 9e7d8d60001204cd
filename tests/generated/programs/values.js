/** The forms that build a value of one particular type. */
import { subText } from '../array-kinds.js';
import { constant } from './constants.js';
import { lambda } from './functions.js';
import { array, arrow, BOOL, CHAR, FLOAT, INT, INT64, isData, list, randomArray, randomData, STRING } from './types.js';

const MASKS = ['1', '255', '0xFFFF', '0x3FFFFFFF', '0x7FFFFFFF', '0x80000000', '0xFFFFFFFF', '0x1FFFFFFFF', 'max_int'];
const MODULI = ['7', '65521', '1000000007', '2147483647', '4294967296', '4294967311', '(-5)'];
const OPERATORS = ['+', '+', '-', '*', '*', 'land', 'lor', 'lxor'];

/** A constant, or a constructor over expressions. */
export function literal(scope, type, isExpected) {
  const { random } = scope;
  const annotated = (text) => (isExpected ? text : `(${text} : ${type.text})`);
  const elements = () => random.several(random.chance(0.1) ? 0 : 1, 3, () => scope.expected(type.element)).join('; ');
  switch (type.form) {
    case 'tuple':
      return `(${type.parts.map((part) => scope.child(part, isExpected)).join(', ')})`;
    case 'array':
      return annotated(`[|${elements()}|]`);
    case 'list':
      return annotated(`[${elements()}]`);
    case 'lazy':
      return `(lazy ${scope.child(type.element, isExpected)})`;
    case 'arrow':
      return lambda(scope, type);
    case 'record': {
      if (type.element && random.chance(0.8)) return `(ref ${scope.of(type.element)})`;
      const fields = random.shuffled(type.fields).map((field) => `${field.name} = ${scope.of(field.type)}`);
      return `{ ${fields.join('; ')} }`;
    }
    case 'variant': {
      const { name, args } = random.pick(type.cases);
      return annotated(args.length > 0 ? `(${name} (${args.map((arg) => scope.expected(arg)).join(', ')}))` : name);
    }
    default:
      return constant(random, type);
  }
}

export function index(scope) {
  return scope.random.chance(0.6) ? scope.random.pick(['0', '0', '0', '1']) : `(${scope.of(INT)} land 1)`;
}

function integerForms(scope) {
  const { random } = scope;
  const int = () => scope.of(INT);
  const count = () => (random.chance(0.7) ? random.pick([0, 1, 5, 16, 30, 31, 32, 33, 53, 62]) : `(${int()} land 31)`);
  const shift = () => `(${int()} ${random.pick(['lsl', 'lsl', 'lsr', 'asr'])} ${count()})`;
  const binary = () => `(${int()} ${random.pick(OPERATORS)} ${int()})`;
  const modulus = () => (random.chance(0.7) ? random.pick(MODULI) : int());
  const applied = (name, type) => () => `(${name} ${scope.of(type)})`;
  const [data, someArray] = [randomData(random), randomArray(random, randomData(random, 0))];
  return [
    binary,
    binary,
    binary,
    shift,
    () => `(${int()} ${random.pick(['/', 'mod'])} ${modulus()})`,
    () => `((${int()} * ${int()} + ${int()}) mod ${modulus()})`,
    () => `((${random.pick([binary, shift])()} ${random.pick(OPERATORS)} ${int()}) land ${random.pick(MASKS)})`,
    applied(random.pick(['succ', 'pred', 'abs', 'lnot', '-', 'Hashtbl.hash']), INT),
    () => `(compare ${scope.of(data)} ${scope.of(data)})`,
    () => `(${someArray.kind.module}.length ${scope.expected(someArray)})`,
    random.pick([applied('to_int', FLOAT), applied('String.length', STRING), applied('Char.code', CHAR)]),
    random.pick([applied('to_int', FLOAT), applied('Int64.to_int', INT64), applied('Hashtbl.hash', STRING)]),
  ];
}

function scalarForms(scope, type) {
  const { random } = scope;
  const same = () => scope.of(type);
  const binary = (operators) => () => `(${same()} ${random.pick(operators)} ${same()})`;
  const comparison = () => {
    const data = randomData(random);
    return `(${scope.of(data)} ${random.pick(['=', '<>', '<', '<=', '>', '>='])} ${scope.expected(data)})`;
  };
  switch (type) {
    case INT:
      return integerForms(scope);
    case FLOAT:
      return [
        binary(['+.', '-.']),
        binary(['+.', '*.']),
        binary(['*.', '/.']),
        () => `(${random.pick(['-.', 'abs_float', 'sqrt', 'floor', 'Float.round'])} ${same()})`,
        () => (random.chance(0.8) ? `(float ${scope.of(INT)})` : random.pick(['nan', 'infinity'])),
      ];
    case BOOL:
      return [comparison, comparison, comparison, binary(['&&', '||']), () => `(not ${same()})`];
    case STRING:
      return [() => `(clip (${same()} ^ ${same()}))`, () => `(string_of_int ${scope.of(INT)})`];
    case CHAR:
      return [() => `(Char.chr (${scope.of(INT)} land 255))`, () => `(${scope.of(STRING)}.[${index(scope)}])`];
    case INT64:
      return [
        () => `(Int64.${random.pick(['add', 'sub', 'mul', 'logxor', 'rem'])} ${same()} ${same()})`,
        () => `(Int64.of_int ${scope.of(INT)})`,
      ];
    default:
      return [() => '()'];
  }
}

/** No form doubles an array, which in a loop would exhaust memory. */
function arrayForms(scope, type) {
  const { random, program } = scope;
  const { kind, element } = type;
  const source = kind.onlyFloats ? FLOAT : randomData(random, 0);
  const one = () => scope.of(element);
  const comprehension = () => {
    program.needsCamlet = true;
    const [item] = scope.declare([source]);
    const inner = scope.with(item);
    const clauses = `for ${item.name} in ${scope.of(randomArray(random, source))} when ${inner.of(BOOL)}`;
    return `([|${inner.expected(element)} ${clauses}|] : ${type.text})`;
  };
  return [
    () => `(${kind.module}.init ${random.between(0, 4)} ${scope.of(arrow(INT, element))})`,
    () => `(${kind.module}.map ${scope.of(arrow(source, element))} ${scope.of(array(kind, source))})`,
    () => `(${kind.module}.of_list (few ${scope.of(list(element))}))`,
    () => `(${subText(kind, `(${kind.module}.append ${scope.of(type)} ${scope.expected(type)})`, index(scope), 2)})`,
    kind.mutable && (() => `(${kind.module}.make ${random.between(1, 3)} ${one()})`),
    !kind.onlyFloats && (() => `(pair_${kind.name} ${one()} ${one()})`),
    program.isModern && comprehension,
  ].filter(Boolean);
}

function forms(scope, type) {
  const { random } = scope;
  if (type.form === 'scalar') return scalarForms(scope, type);
  if (type.form === 'array') return arrayForms(scope, type);
  if (type.form === 'list') return [() => `(${scope.of(type.element)} :: ${scope.of(type)})`];
  if (type.form !== 'record' || type.fields.length < 2) return [() => literal(scope, type, false)];
  const field = random.pick(type.fields);
  return [() => `{ ${scope.of(type)} with ${field.name} = ${scope.expected(field.type)} }`];
}

export function operation(scope, type) {
  const { random } = scope;
  if (isData(type) && random.chance(0.05))
    return `(${random.pick(['min', 'max'])} ${scope.of(type)} ${scope.of(type)})`;
  return random.pick(forms(scope, type))();
}
