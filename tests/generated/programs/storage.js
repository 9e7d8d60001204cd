/** Reading and writing refs, fields and array elements. */
import { FLOAT, INT, isData, RECORDS, randomArray, randomData, ref, tuple, UNIT } from './types.js';
import { index } from './values.js';

function holds(container, type) {
  if (container.form === 'array' || container.form === 'lazy') return container.element.text === type.text;
  return container.form === 'record' && container.fields.some((field) => field.type.text === type.text);
}

function read(scope, container, text, type) {
  if (container.form === 'lazy') return `(Lazy.force ${text})`;
  if (container.form === 'record') {
    const { name } = scope.random.pick(container.fields.filter((field) => field.type.text === type.text));
    return container.element ? `(!${text})` : `(${text}.${name})`;
  }
  const { name, module, onlyFloats } = container.kind;
  if (!onlyFloats && scope.random.chance(0.3)) return `(first_${name} ${scope.of(type)} ${text})`;
  return name === 'array' ? `(${text}.(${index(scope)}))` : `(${module}.get ${text} ${index(scope)})`;
}

/** Reads from a variable in scope, if one holds the type. */
export function readVariable(scope, type) {
  const found = scope.find((container) => holds(container, type) && (scope.size > 0 || container.form === 'record'));
  return found && read(scope, found.type, found.name, type);
}

export function projection(scope, type) {
  const { random } = scope;
  if (!isData(type) || random.chance(0.2)) return `(fst ${scope.of(tuple([type, randomData(random, 0)]))})`;
  const container = random.pick([randomArray(random, type), ...RECORDS.filter((record) => holds(record, type))]);
  return read(scope, container, scope.of(container), type);
}

function isMutable(type) {
  return type.form === 'array' ? type.kind.mutable : type.form === 'record' && type.fields.some((f) => f.mutable);
}

/** An assignment to something in scope, or else some output. */
export function effect(scope) {
  const { random } = scope;
  const found = scope.find(isMutable);
  if (!found || random.chance(0.15)) {
    const type = scope.find(isData)?.type ?? INT;
    return `(${type.printer} ${scope.of(type)})`;
  }
  const { name, type } = found;
  const target = random.chance(0.15) ? scope.of(type) : name;
  if (type.form === 'array') {
    const [at, value] = [index(scope), scope.of(type.element)];
    return type.kind.name === 'array'
      ? `(${target}.(${at}) <- ${value})`
      : `(${type.kind.module}.set ${target} ${at} ${value})`;
  }
  const field = random.pick(type.fields.filter(({ mutable }) => mutable));
  if (type.element === INT && random.chance(0.3)) return `(${random.pick(['incr', 'decr'])} ${target})`;
  const operator = random.chance(0.5) && (field.type === INT ? '+' : field.type === FLOAT && '+.');
  const value = `${operator ? `${name}.${field.name} ${operator} ` : ''}${scope.of(field.type)}`;
  return type.element ? `(${target} := ${value})` : `(${target}.${field.name} <- ${value})`;
}

/** Lowering turns such a ref into a variable, unless it escapes or a closure captures it. */
export function localRef(scope, type) {
  const { random } = scope;
  const content = random.chance(0.8) ? random.pick([INT, FLOAT]) : randomData(random);
  const [cell] = scope.declare([ref(content)]);
  const inner = scope.with(cell);
  const result = scope.fresh('result');
  const body = `${inner.of(UNIT)}; let ${result} = ${inner.of(type)} in ${content.printer} !${cell.name}; ${result}`;
  return `(let ${cell.name} = ref ${scope.of(content)} in ${body})`;
}

/** A read of a local ref that must keep its value while a neighbouring operand or statement assigns the ref. */
export function readBesideWrite(scope, type) {
  const { random } = scope;
  const content = random.pick([INT, INT, FLOAT, randomData(random, 1)]);
  const [cell, old] = [scope.fresh('cell'), scope.fresh('old')];
  const write = () => `(${cell} := ${scope.of(content)}; ${scope.of(content)})`;
  const [left, right] = random.shuffled([`!${cell}`, write()]);
  const operator = content === INT ? '-' : content === FLOAT && '-.';
  const statement = random.pick([
    () => `${tuple([content, content]).printer} (${left}, ${right})`,
    () => `${content.printer} (${operator ? `${left} ${operator} ${right}` : `min ${left} ${right}`})`,
    () => `let ${old} = !${cell} in ${content.printer} ${write()}; ${content.printer} ${old}`,
    () => `match !${cell} with _ when (ignore ${write()}; false) -> () | ${old} -> ${content.printer} ${old}`,
  ])();
  return `(let ${cell} = ref ${scope.of(content)} in (${statement}); ${content.printer} !${cell}; ${scope.of(type)})`;
}
