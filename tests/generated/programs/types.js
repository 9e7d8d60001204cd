/** The types of generated programs. Two are the same when their texts are. */
import { arrayTypeText, KINDS } from '../array-kinds.js';

const scalar = (text) => ({ form: 'scalar', text, parts: [], printer: `show_${text}` });

export const [INT, FLOAT, BOOL, STRING, CHAR, UNIT, INT64] = 'int float bool string char unit int64'
  .split(' ')
  .map(scalar);

export function tuple(parts) {
  const printer = `(show_tuple${parts.length} ${parts.map((part) => part.printer).join(' ')})`;
  return { form: 'tuple', text: `(${parts.map(({ text }) => text).join(' * ')})`, parts, printer };
}

function container(form, name, element) {
  return {
    form,
    text: `${element.text} ${name}`,
    element,
    parts: [element],
    printer: `(show_${name} ${element.printer})`,
  };
}

export const list = (element) => container('list', 'list', element);
export const lazy = (element) => container('lazy', 'lazy_t', element);

export function ref(element) {
  return { ...container('record', 'ref', element), fields: [field('contents', element, true)] };
}

export function option(element) {
  return { ...container('variant', 'option', element), cases: [variantCase('None'), variantCase('Some', element)] };
}

export function array(kind, element) {
  const printer = `(show_each ${kind.module}.iter ${element.printer})`;
  return { form: 'array', text: arrayTypeText(kind, element.text), kind, element, parts: [element], printer };
}

export function arrow(from, to) {
  return { form: 'arrow', text: `(${from.text} -> ${to.text})`, from, to, parts: [from, to], printer: 'ignore' };
}

export function curried(parameters, result) {
  return parameters.reduceRight((to, from) => arrow(from, to), result);
}

function field(name, type, mutable = false) {
  return { name, type, mutable };
}

function variantCase(name, ...args) {
  return { name, args };
}

const record = (name, ...fields) => ({ ...scalar(name), form: 'record', fields });
const variant = (name, ...cases) => ({ ...scalar(name), form: 'variant', cases });

const POINT = record('point', field('px', FLOAT, true), field('py', FLOAT));

export const RECORDS = [
  POINT,
  record('gauge', field('level', FLOAT, true)),
  record('counter', field('count', INT, true)),
  record('frozen', field('low', INT), field('high', FLOAT)),
  record(
    'entry',
    field('__proto__', INT, true),
    field('constructor', STRING),
    field('prototype', FLOAT, true),
    field('tag', BOOL),
    field('f0', CHAR),
    field('size', INT),
    field('rest', array(KINDS[2], FLOAT), true),
  ),
];

export const VARIANTS = [
  variant(
    'shape',
    variantCase('Dot'),
    variantCase('Object'),
    variantCase('Circle', FLOAT),
    variantCase('Segment', INT, INT),
    variantCase('Placed', STRING, POINT),
    variantCase('Row', array(KINDS[1], INT)),
  ),
  variant('colour', variantCase('Red'), variantCase('Green'), variantCase('Blue'), variantCase('NaN')),
  variant('token', variantCase('`Eof'), variantCase('`Null'), variantCase('`Int', INT), variantCase('`Real', FLOAT)),
];

export const EXN = variant(
  'exn',
  variantCase('Exit'),
  variantCase('Not_found'),
  variantCase('Division_by_zero'),
  variantCase('Code', INT),
  variantCase('Reading', FLOAT, STRING),
);

export function isAnywhere(type, test) {
  return test(type) || type.parts.some((part) => isAnywhere(part, test));
}

/** Data holds no code. Only data is compared, or stored where it can change: so no program can tie a loop. */
export function isData(type) {
  return !isAnywhere(type, ({ form }) => form === 'arrow' || form === 'lazy');
}

export function randomArray(random, element) {
  return array(random.pick(KINDS.filter((kind) => element === FLOAT || !kind.onlyFloats)), element);
}

export function randomData(random, depth = 2) {
  const inner = () => randomData(random, depth - 1);
  return random.weighted([
    [10, () => INT],
    [7, () => FLOAT],
    [4, () => random.pick([BOOL, BOOL, STRING, STRING, CHAR, INT64])],
    [depth, () => random.pick(RECORDS)],
    [depth, () => random.pick(VARIANTS)],
    [depth * 2, () => randomArray(random, FLOAT)],
    [depth * 1.5, () => randomArray(random, inner())],
    [depth, () => tuple(random.several(2, 3, inner))],
    [depth * 1.5, () => random.pick([list, option, ref])(inner())],
  ])();
}

export function randomType(random) {
  if (random.chance(0.85)) return randomData(random);
  const inner = () => (random.chance(0.2) ? randomType(random) : randomData(random, 1));
  return random.weighted([
    [4, () => curried(random.several(1, 3, inner), inner())],
    [2, () => lazy(inner())],
    [1, () => tuple([inner(), lazy(inner())])],
  ])();
}
