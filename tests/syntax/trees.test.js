import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { textAt } from '../../src/diagnostics/location.ts';
import { parsePhrases, parseScript, parseSignature, parseStructure } from '../../src/syntax/parse.ts';

const test = suite('syntax');

const sourceOf = (text) => ({ name: 'test.ml', text });
const ignore = () => {};
const utf8 = (text) => Buffer.from(text).toString('latin1');
const item = (text) => parseStructure(sourceOf(text), ignore)[0];
const expression = (text) => item(text).expression;
const pattern = (text) => expression(`function ${text} -> ()`).cases[0].pattern;
const type = (text) => expression(`(x : ${text})`).annotation.type;

function withoutLocations(tree) {
  return JSON.parse(JSON.stringify(tree, (key, value) => (/location$|^place$/i.test(key) ? undefined : value)));
}

/** Each pair is a text, and the same with its grouping or its sugar written out. */
function readsAs(title, parse, pairs) {
  for (const [text, explicit] of pairs) {
    test(`${title}: ${text}`, () => assert.equal(withoutLocations(parse(text)), withoutLocations(parse(explicit))));
  }
}

readsAs('precedence', expression, [
  ['a + b * c - d', '(a + (b * c)) - d'],
  ['a ** b lsl c mod d', '(a ** (b lsl c)) mod d'],
  ['a :: b :: c @ d ^ e', '(a :: (b :: c)) @ (d ^ e)'],
  ['a || b && c = d != e |> f', 'a || (b && (((c = d) != e) |> f))'],
  ['a := b, c := d', 'a := ((b, c) := d)'],
  ['- a ** - f b', '(- a) ** (- (f b))'],
  ['f -1', 'f - 1'],
  ['!a.b #= c.d #= e', '(((!a).b) #= (c.d)) #= e'],
  ['a + b [@x] * c', '((a + b) [@x]) * c'],
  ['a @ b [@x]', 'a @ (b [@x])'],
  ['a + b.c <- d, e', 'a + (b.c <- (d, e))'],
  ['Some a.b :: f None c', '(Some (a.b)) :: (f (None) c)'],
]);

readsAs('longest match', expression, [
  ['a + let x = b in c * d; e', 'a + (let x = b in ((c * d); e))'],
  ['if a then if b then c else d', 'if a then (if b then c else d)'],
  ['if a then b := c, d; e', '(if a then (b := (c, d))); e'],
  ['match a with A -> match b with B -> c | C -> d', 'match a with A -> (match b with B -> c | C -> d)'],
  ['[fun x -> a; b]', '[(fun x -> (a; b))]'],
  ['a; -b;', 'a; (-b)'],
]);

readsAs('sugar', expression, [
  ['a + b', '( + ) a b'],
  ['-a', '( ~- ) a'],
  ['-. 1', '( ~-. ) 1'],
  ['- (-1)', '1'],
  ['a :: b', '( :: ) (a, b)'],
  ['begin end', '()'],
  ['f ~a ?b ~(c : t)', 'f ~a:a ?b:b ~c:(c : t)'],
  ['{ M.a; b : t = c; d :> u }', '{ M.a = a; b = (c : t); d = (d :> u) }'],
  ['M.[a]', 'let open M in [a]'],
  ['let f ~a ?(b : t = c) : u = d in e', 'let f = fun ~a:a ?b:((b : t) = c) : u -> d in e'],
  ['let* a and+ f x = b in c', 'let* a = a and+ f = fun x -> b in c'],
  ['~a, b + c, ~(d : t)', '(~a:a, (b + c), ~d:(d : t))'],
  ['r := ~a:1, ~b:2', 'r := (~a:1, ~b:2)'],
  ['\\#x', 'x'],
  [utf8('e\u0301te\u0301'), utf8('été')],
  ['a (* (* "*)" *) \'"\' {x|*)|x} *) b', 'a b'],
  ['a\r\n# 7 "other.ml"\r\nb', 'a b'],
]);

readsAs('pattern', pattern, [
  ['A a :: b, c | d as e', '((((A a) :: b), c) | d) as e'],
  ['a as b, c', '(a as b), c'],
  ['a | b | c', '(a | b) | c'],
  ['exception A B c | d', '(exception (A (B c))) | d'],
  ['{ M.a; b : t; _ }', '{ M.a = a; b = (b : t); _; }'],
  ['~a, ~(b : t), ..', '(~a:a, ~b:(b : t), ..)'],
]);

readsAs('type', type, [
  ["a * b c -> d -> e as 'f", "((a * (b c)) -> (d -> e)) as 'f"],
  ['x:a * y:b -> c', 'x:(a * y:b) -> c'],
  ['a -> x:b * c', 'a -> (x:b * c)'],
  ['? x : a -> b', '?x:a -> b'],
]);

readsAs('item', item, [
  ['module F (X : S) () : T = M', 'module F = functor (X : S) -> functor () -> (M : T)'],
  ['module type S = A -> B with type t = u', 'module type S = functor (_ : A) -> (B with type t = u)'],
  ['module M = functor () -> F (X) (Y)', 'module M = functor () -> ((F (X)) (Y))'],
]);

test('operators group to the left or right as stated, and not merely like their bracketed form', () => {
  assert.equal(
    expression('a - b - c').args.map(({ item }) => textAt(item.location)),
    ['a - b', 'c'],
  );
  assert.equal(
    expression('a @ b @ c').args.map(({ item }) => textAt(item.location)),
    ['a', 'b @ c'],
  );
  assert.is(expression('a, b, c').components.length, 3);
  assert.is(expression('(a, b), c').components.length, 2);
});

test('an index applies the function that its brackets name', () => {
  const path = (name) => (name.kind === 'dot' ? `${path(name.prefix)}/${name.name}` : name.name);
  const call = (text) => `${path(expression(text).callee.name)} ${expression(text).args.length}`;
  assert.equal(['a.(i)', 'a.(i) <- v', 's.[i]', 'a.{i, j}', 'a.%[i] <- v', 'a.M.%(i; j)'].map(call), [
    'Array/get 2',
    'Array/set 3',
    'String/get 2',
    'Bigarray/Array2/get 3',
    '.%[]<- 3',
    'M/.%(;..) 2',
  ]);
});

test('literals', () => {
  const constant = (text) => expression(text).constant;
  assert.equal(constant('-0x1_fL'), { kind: 'integer', text: '-0x1_f', suffix: 'L' });
  assert.equal(constant('0x1.8p-2'), { kind: 'float', text: '0x1.8p-2', suffix: '' });
  assert.equal(
    ["'a'", "'\\n'", "'\\065'", "'\\xff'", "'\\o101'"].map((text) => constant(text).code),
    [97, 10, 65, 255, 65],
  );
  assert.is(constant('"a\\t\\u{e9}\\\r\n   b\r\n"').value, utf8('a\téb\n'));
  assert.is(constant('{id|\\n|}\r\n|id}').value, '\\n|}\n');
});

test('locations are those of OCaml', () => {
  const { bindings } = item('let f x = (x : (int)) and g = begin 1 end');
  const nodes = [
    bindings[0],
    bindings[0].value,
    bindings[0].value.body.annotation.type,
    bindings[1],
    bindings[1].value,
  ];
  assert.equal(
    nodes.map(({ location }) => textAt(location)),
    ['let f x = (x : (int))', 'x = (x : (int))', 'int', 'and g = begin 1 end', 'begin 1 end'],
  );
  assert.is(textAt(expression('a :: b').argument.location), 'a :: b');
});

test('attributes keep their name and a simple payload', () => {
  const { attributes } = item('let[@inline] f x = x [@@alert unsafe "why"] [@@ocaml.warning "-8"] [@@a : int]')
    .bindings[0];
  assert.equal(withoutLocations(attributes), [
    { name: 'inline' },
    { name: 'alert', word: 'unsafe', text: 'why' },
    { name: 'ocaml.warning', text: '-8' },
    { name: 'a' },
  ]);
});

test('type definitions', () => {
  const { recursive, definitions } = item(
    "type nonrec (+!'a, _) t = u = private [] | (::) : 'b. 'b * t -> t and v = |",
  );
  assert.is(recursive, false);
  assert.equal(withoutLocations(definitions[0].parameters), [
    { name: 'a', variance: '+', injective: true },
    { variance: '', injective: false },
  ]);
  const { constructors } = definitions[0].representation;
  assert.equal(
    constructors.map(({ name, args }) => [name.text, args.length]),
    [
      ['[]', 0],
      ['::', 2],
    ],
  );
  assert.equal(definitions[1].representation, { kind: 'variant', constructors: [] });
});

test('signatures', () => {
  const text = 'val x : t type t := u module M = N module M := F(N) module type S := T include S open M exception E';
  assert.equal(
    parseSignature(sourceOf(text), ignore)
      .map(({ kind }) => kind)
      .join(' '),
    'value typeSubstitution module moduleSubstitution moduleTypeSubstitution include open exception',
  );
});

test('comprehensions', () => {
  const { brackets, clauses } = expression('[| f x for x = 9 downto 1 when p x for y in ys |]');
  assert.is(brackets, 'array');
  assert.equal(
    clauses.map(({ kind }) => kind),
    ['range', 'when', 'in'],
  );
  assert.is(clauses[0].ascending, false);
});

test('each item of a script is a phrase, but a toplevel phrase holds all of its items', () => {
  const phrases = parseScript(sourceOf('#!/usr/bin/env camlet\nlet a = 1 let b = 2;; #use "f";; ;; f a'), ignore);
  assert.equal(
    phrases.map(({ location }) => textAt(location)),
    ['let a = 1', 'let b = 2', '#use "f"', 'f a'],
  );
  assert.equal(phrases[2].argument, { kind: 'string', value: 'f' });
  assert.is(parsePhrases(sourceOf('let a = 1 let b = 2;;'), ignore)[0].items.length, 2);
  assert.equal(parsePhrases(sourceOf(' (* nothing *) ;;'), ignore), []);
});

test('#repr takes an expression', () => {
  const [{ argument }] = parsePhrases(sourceOf('#repr [|1.|];;'), ignore);
  assert.is(textAt(argument.expression.location), '[|1.|]');
});

test('long chains do not use the JavaScript stack', () => {
  const length = 15000;
  assert.is(expression(`[|${'1;'.repeat(length)}|]`).elements.length, length);
  assert.is(expression(`${'a :: '.repeat(length)}[]`).kind, 'construct');
  assert.is(expression(`${'let a = b in '.repeat(length)}c`).kind, 'let');
});

test.run();
