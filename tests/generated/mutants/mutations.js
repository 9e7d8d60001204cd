/** Damages source text. Most changes keep to the grammar, so that they reach the checker. */

const TOKEN =
  /\(\*[\s\S]*?\*\)|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[^']+)'|\d[\w.]*|'?\w[\w']*|\[\||\|\]|[-+*/<>=@^|&:!$%]+|\S/g;

const KEYWORDS = new Set(
  `and as assert begin constraint do done downto else end exception external for fun function functor if in include lazy
  let match module mutable nonrec of open private rec sig struct then to try type val when while with`.split(/\s+/),
);

const STRAYS = [
  ...KEYWORDS,
  ...`( ) [ ] [| |] { } (* *) {| |} {x| " ' ; ;; , . .. : :: := :> -> <- | _ ~ ? # \` [< [> [@ [@@ [@@@ [% \\ - -. ! =
    let* and+ .( .%{ object method new 0x 1e 1_ 99999999999999999999 '\\999' "\\u{110000}" \x00 \xff \xe2\x80\x9c \r`.split(
    /[ \n]+/,
  ),
];

const VALUES =
  `_ () [] [||] [|1.|] [|_|] 0 1. "" 'a' None \`A (raise@Exit) (assert@false) (fun@x@->@x) (lazy@0) (ref@[])
  __proto__ constructor (module@List) (~x:1,@2) {contents=0}`
    .split(/\s+/)
    .map((text) => text.replaceAll('@', ' '));

const TYPES = ['_', "'a", 'int', 'floatarray', '_ iarray', '_ uniform_array', "'a -> 'a", '[> `A ]', "(_ list as 'a)"];

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['[|', '|]'],
  ['{', '}'],
]);

function classOf(token) {
  if (KEYWORDS.has(token)) return 'keyword';
  return [/^\(\*/, /^[a-z_]/, /^[A-Z]/, /^[\d"]|^'.*'$/, /^'/, /^[-+*/<>=@^&]+$/].findIndex((form) => form.test(token));
}

function tokensOf(text) {
  return [...text.matchAll(TOKEN)].map(({ 0: token, index }) => ({ token, start: index, end: index + token.length }));
}

/** Names, constants and bracketed groups: what can often stand in for one another. */
function operandsOf(text, tokens) {
  const open = [];
  return tokens.flatMap((each) => {
    if (CLOSERS.has(each.token)) open.push(each);
    if (CLOSERS.get(open.at(-1)?.token) !== each.token) return /^[1-3]$/.test(classOf(each.token)) ? [each] : [];
    const { start } = open.pop();
    return [{ token: text.slice(start, each.end), start, end: each.end }];
  });
}

function mutateOnce(random, text, donor) {
  const tokens = tokensOf(text);
  if (tokens.length === 0) return text + random.pick(STRAYS);
  const others = tokensOf(donor);
  const replace = ({ start, end }, replacement) => text.slice(0, start) + replacement + text.slice(end);
  const [one, offset] = [random.pick(tokens), random.below(text.length)];
  const operands = operandsOf(text, tokens);
  const operand = random.pick(operands) ?? one;
  const alike = (model) =>
    random.pick([...tokens, ...others].filter(({ token }) => classOf(token) === classOf(model.token))) ?? one;
  const lines = text.split('\n');
  const line = random.below(lines.length);
  return random.weighted([
    [2, () => text.slice(0, offset)],
    [1, () => text.slice(0, one.end)],
    [1, () => replace({ start: offset, end: offset + random.below(2) }, String.fromCharCode(random.below(256)))],
    [2, () => replace(one, '')],
    [2, () => replace(one, `${random.pick(STRAYS)} ${random.pick(['', one.token])}`)],
    [2, () => replace(one, alike(one).token)],
    [6, () => replace(operand, alike(operand).token)],
    [4, () => replace(operand, (random.pick(operands) ?? one).token)],
    [2, () => replace(operand, (random.pick(operandsOf(donor, others)) ?? one).token)],
    [3, () => replace(operand, random.pick(VALUES))],
    [1, () => replace(operand, `(${operand.token} ${random.pick([':', ':', ':>'])} ${random.pick(TYPES)})`)],
    [1, () => replace(operand, `(${operand.token}${random.pick([' ', ', ', ' | ', '; ', ' as '])}${operand.token})`)],
    [2, () => replace(operand, random.pick(['', `${operand.token} ${operand.token}`]))],
    [1, () => text.replace(/\b(let|module|type)( rec)?\b/, (_, word, rec) => (rec ? word : `${word} rec`))],
    [2, () => lines.toSpliced(line, random.below(2), ...random.several(0, 1, () => random.pick(lines))).join('\n')],
  ])();
}

/** A text that differs from the given one. `donor` is another, from which parts may be taken. */
export function mutate(random, text, donor) {
  let mutant = text;
  do mutant = mutateOnce(random, mutant, donor);
  while (mutant === text || random.chance(0.2));
  return mutant;
}
