/** The array kinds as a user knows them. It is written apart from camlet's own table, so that it can test that. */
export const KINDS = [
  { name: 'array', module: 'Array', mutable: true },
  { name: 'iarray', module: 'Iarray', mutable: false },
  { name: 'floatarray', module: 'Float.Array', mutable: true, onlyFloats: true },
  { name: 'ifloatarray', module: 'Float.Iarray', mutable: false, onlyFloats: true },
  { name: 'uniform_array', module: 'Uniform_array', mutable: true },
  { name: 'uniform_iarray', module: 'Uniform_iarray', mutable: false },
];

export function arrayTypeText(kind, element) {
  return kind.onlyFloats ? kind.name : `${element} ${kind.name}`;
}

export function subText(kind, array, start, length) {
  return `${kind.module}.sub ${array} ${kind.mutable ? `${start} ${length}` : `~pos:${start} ~len:${length}`}`;
}
