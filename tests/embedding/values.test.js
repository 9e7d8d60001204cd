/** Values, calls and exceptions between JavaScript and OCaml. */
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { createToplevel, OCamlError } from 'camlet';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('values');

function start(source = '', options = {}) {
  const toplevel = createToplevel(options);
  const { status, transcript } = toplevel.evaluate(source);
  assert.is(status, 'ok', transcript);
  return toplevel;
}

const shown = (toplevel, source) => {
  const { bindings, transcript } = toplevel.evaluate(source);
  return bindings.at(-1)?.value ?? transcript;
};

function thrownBy(work) {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
  assert.unreachable(`nothing was thrown by ${work}`);
}

function refuses(work, message) {
  const error = thrownBy(work);
  assert.instance(error, TypeError, String(error));
  assert.match(error.message, message);
}

const TYPES = `
  type point = { x : float; y : float }
  type wide = { a : float; b : float; c : float; d : float; e : float }
  type 'a named = { name : string; mutable item : 'a }
  type shape = Dot | Circle of float | Line of point * point | Box of { w : int; h : int } | Nothing
  type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
  type ints = int list
  type 'a odd = { __proto__ : 'a; constructor : int } constraint 'a = int
  type id = Id of float [@@unboxed]
  type size = { size : id } [@@unboxed]
  type nest = Nest of { inner : nest option } [@@unboxed]
  type sizes = { low : size; high : id }
  type endless = Endless of endless [@@unboxed]
  exception Bad of int * string
  exception Worse of { code : int }`;

const ORIGIN = { x: 0, y: -0 };

/** A type, a value in OCaml, and the same in JavaScript. */
const PAIRS = [
  ['int', '-5', -5],
  ['int', 'max_int', 2n ** 62n - 1n],
  ['float', 'infinity', Number.POSITIVE_INFINITY],
  ['string', '"été😀"', 'été😀'],
  ['char', "'\\233'", 'é'],
  ['bool', 'true', true],
  ['unit', '()', undefined],
  ['int32', '-7l', -7],
  ['int64', 'Int64.min_int', -(2n ** 63n)],
  ['nativeint', '3n', 3n],
  ['bytes', 'Bytes.of_string "ab"', Uint8Array.of(97, 98)],
  ['int option', 'None', null],
  ['int option', 'Some 0', 0],
  ['int option option', 'Some None', { tag: 'Some', value: null }],
  ['unit option', 'Some ()', { tag: 'Some', value: undefined }],
  ['int * string * bool', '(1, "a", false)', [1, 'a', false]],
  ['low:int * high:int', '(~low:1, ~high:2)', [1, 2]],
  ['ints list', '[[1; 2]; []]', [[1, 2], []]],
  ['point', '{ x = 1.; y = 2. }', { x: 1, y: 2 }],
  ['wide', '{ a = 1.; b = 2.; c = 3.; d = 4.; e = 5. }', { a: 1, b: 2, c: 3, d: 4, e: 5 }],
  ['float named', '{ name = "n"; item = 1.5 }', { name: 'n', item: 1.5 }],
  ['float ref', 'ref 1.5', { contents: 1.5 }],
  ['int odd', '{ __proto__ = 1; constructor = 2 }', JSON.parse('{ "__proto__": 1, "constructor": 2 }')],
  ['shape list', '[Dot; Nothing; Circle 1.]', [{ tag: 'Dot' }, { tag: 'Nothing' }, { tag: 'Circle', value: 1 }]],
  ['shape', 'let o = { x = 0.; y = -0. } in Line (o, o)', { tag: 'Line', value: [ORIGIN, ORIGIN] }],
  ['shape', 'Box { w = 1; h = 2 }', { tag: 'Box', value: { w: 1, h: 2 } }],
  ['char tree', "Node (Leaf, 'a', Leaf)", { tag: 'Node', value: [{ tag: 'Leaf' }, 'a', { tag: 'Leaf' }] }],
  ['(int, string) result', 'Error "no"', { tag: 'Error', value: 'no' }],
  ["([ `A | `B of 'a list ] as 'a)", '`B [`A]', { tag: 'B', value: [{ tag: 'A' }] }],
  ['id array', '[| Id 1. |]', [{ tag: 'Id', value: 1 }]],
  ['size array', '[| { size = Id 1. } |]', [{ size: { tag: 'Id', value: 1 } }]],
  [
    'sizes',
    '{ low = { size = Id 1. }; high = Id 2. }',
    { low: { size: { tag: 'Id', value: 1 } }, high: { tag: 'Id', value: 2 } },
  ],
  [
    'nest',
    'Nest { inner = Some (Nest { inner = None }) }',
    { tag: 'Nest', value: { inner: { tag: 'Nest', value: { inner: null } } } },
  ],
  ['exn list', '[Not_found; Exit; Queue.Empty]', [{ tag: 'Not_found' }, { tag: 'Exit' }, { tag: 'Queue.Empty' }]],
  ['exn', 'Bad (1, "a")', { tag: 'Bad', value: [1, 'a'] }],
  ['exn', 'Worse { code = 1 }', { tag: 'Worse', value: { code: 1 } }],
  ['int array', '[|1; 2|]', [1, 2]],
  ['float array', '[|1.; 2.|]', Float64Array.of(1, 2)],
  ['float array', 'Array.map float [||]', Float64Array.of()],
  ['floatarray array', '[|[|1.|]|]', [Float64Array.of(1)]],
  ['string iarray', '[|"a"|]', ['a']],
  ['float iarray', '[|1.; 2.|]', [1, 2]],
  ['ifloatarray', '[|1.; 2.|]', [1, 2]],
  ['float uniform_array', '[|1.; 2.|]', [1, 2]],
  ['float uniform_iarray', '[|1.; 2.|]', [1, 2]],
];

test('each type crosses both ways, into the storage that OCaml gives it', () => {
  const toplevel = start(TYPES);
  for (const [type, text, value] of PAIRS) {
    assert.is(toplevel.evaluate(`let made : ${type} = ${text}`).status, 'ok', text);
    assert.is(inspect(toplevel.get('made'), { depth: 9 }), inspect(value, { depth: 9 }));
    toplevel.define('given', type, value);
    assert.is(shown(toplevel, 'given = made'), 'true', text);
    const { roots, nodes } = toplevel.storageOf('made', 'given');
    if (value?.length !== 0) assert.is(nodes[roots[0]].summary, nodes[roots[1]].summary, text);
  }
});

test('an int is put in its normal form', () => {
  const toplevel = start();
  toplevel.define('pair', 'int * int', [-0, 5n]);
  assert.equal(toplevel.get('pair'), [0, 5]);
  assert.is(shown(toplevel, '1. /. float (fst pair), snd pair + 1'), '(infinity, 6)');
});

test('a value that does not fit is a TypeError that says where', () => {
  const toplevel = start(`${TYPES} let count (_ : int) (shapes : shape list) = List.length shapes`);
  const line = { tag: 'Line', value: [ORIGIN, { x: 1, y: '2' }] };
  assert.is(
    thrownBy(() => toplevel.get('count')(1, [{ tag: 'Dot' }, line])).message,
    'camlet: argument 2 of count, at [1].value[1].y: the type float needs a number, but got "2"',
  );
  for (const [type, value, message] of [
    ['int', 1.5, 'v: the type int needs a safe integer'],
    ['int', 2 ** 53, 'safe integer'],
    ['int', 2n ** 62n, '63 bits'],
    ['int32', 2 ** 31, '32 bits'],
    ['char', 'ab', 'one character'],
    ['char', '€', 'one character'],
    ['bool', 1, 'a boolean'],
    ['unit', 0, 'undefined'],
    ['string', Object('boxed'), 'got an object'],
    ['bytes', [1], 'a Uint8Array'],
    ['int * int', [1, 2, 3], 'an array of 2, but got one of 3'],
    ['int list', 'text', 'an array'],
    ['int list', new Array(2), 'at [0]'],
    ['int list', new Array(2 ** 31), 'at most'],
    ['point', { x: 1 }, 'at .y'],
    ['point', null, 'an object { x, y }'],
    ['shape', { tag: 'Square' }, 'at .tag: the type shape needs one of Dot, Circle, Line, Box, Nothing'],
    ['id', { tag: 'Other', value: 1 }, 'at .tag: the type id needs Id'],
    ['endless', { tag: 'Endless' }, 'came from this toplevel'],
    ['shape', 'Dot', '{ tag, value }'],
    ['int option option', 1, "{ tag: 'Some', value }"],
    ['floatarray', [1, 'a'], 'at [1]'],
    ['int -> int', 1, 'a function'],
    ['exn', { tag: 'Some', value: 1 }, 'an exception'],
    ['exn', { tag: 'No.Such' }, 'an exception'],
    ['in_channel', {}, 'came from this toplevel'],
    ['(int -> unit, unit, unit) format', '%s', 'came from this toplevel'],
  ]) {
    refuses(() => toplevel.define('v', type, value), message);
  }
  assert.is(toplevel.evaluate('v').status, 'error');
});

test('a wrong name or type is a TypeError, and runs nothing', () => {
  const toplevel = start('let runs = ref 0');
  for (const name of ['incr runs', 'runs;; incr runs', '', 'List', 'None', '"', 1])
    refuses(() => toplevel.get(name), 'camlet: ');
  refuses(() => toplevel.get('List.lenght'), 'Unbound value List.lenght');
  refuses(() => toplevel.get('succ', 'float -> float'), 'succ has the type int -> int, and cannot be used as');
  for (const type of ['intt', 'int ->', 'int val y : int', '', undefined])
    refuses(() => toplevel.define('v', type, 1), 'type');
  for (const name of ['A', 'a b', 'let', undefined]) refuses(() => toplevel.define(name, 'int', 1), 'not the name');
  assert.equal(toplevel.get('runs'), { contents: 0 });
});

test('JavaScript calls OCaml', () => {
  const toplevel = start(`let greet ?(mark = "!") ~name () = name ^ mark
    let rec from n : int Seq.t = fun () -> Seq.Cons (n, from (n + 1))
    let tag = function \`A -> 0 | \`B n -> n`);
  assert.equal([toplevel.get('greet')(null, 'a'), toplevel.get('greet')('?', 'b')], ['a!', 'b?']);
  assert.equal([4, 9].map(toplevel.get('sqrt')), [2, 3]);
  assert.is(toplevel.get('( + )')(1, 2), 3);
  assert.is(toplevel.get('from')(1)().value[1]().value[0], 2);
  assert.is(toplevel.get('tag', '[ `A | `B of int ] -> int')({ tag: 'B', value: 3 }), 3);
  refuses(() => toplevel.get('tag')({ tag: 'C' }), 'one of');
  const map = toplevel.get('List.map', '(int -> string) -> int list -> string list');
  assert.equal(
    map((n) => 'x'.repeat(n), [1, 2]),
    ['x', 'xx'],
  );
  refuses(() => map(() => 1, [1]), 'the result of argument 1 of List.map: the type string');
  refuses(() => toplevel.get('( + )')(1), 'argument 2');
});

for (const jit of [false, true]) {
  test(`OCaml calls JavaScript, ${jit ? 'specialised' : 'in the walker'}`, () => {
    const toplevel = start('', { jit });
    const log = [];
    toplevel.define('hypot', 'float -> float -> float', Math.hypot);
    toplevel.define('log', 'string -> unit', (text) => log.push(text));
    toplevel.define('twice', '(int -> int) -> int -> int', (f, n) => f(f(n)));
    toplevel.define('scale', 'float', 2);
    const source = `let sum = ref 0. let partial = hypot 3.
      let () = for _ = 1 to 200 do sum := !sum +. scale *. partial 4. done; log "done";;
      !sum, twice (twice succ) 0`;
    assert.is(shown(toplevel, source), '(2000., 4)');
    assert.equal(log, ['done']);
  });
}

test('what a call prints goes to the listener', () => {
  const pieces = [];
  const toplevel = createToplevel({ onOutput: (...piece) => pieces.push(piece) });
  toplevel.get('print_string')('é');
  assert.equal(pieces, [['é', 'stdout']]);
});

test('exceptions cross both ways', () => {
  const toplevel = start(
    `${TYPES} let fail n = raise (Bad (n, "x")) let local () = let exception Own of int in raise (Own 1)`,
  );
  const error = thrownBy(() => toplevel.get('fail')(1));
  assert.instance(error, OCamlError);
  assert.equal(
    [error.status, error.message, error.exception],
    ['exception', 'Bad (1, "x")', { tag: 'Bad', value: [1, 'x'] }],
  );
  assert.equal(thrownBy(toplevel.get('local')).exception, { tag: 'Own' });

  let thrown;
  toplevel.define('throw', 'unit -> int', () => {
    throw thrown;
  });
  toplevel.define('through', '(unit -> int) -> int', (f) => f());
  toplevel.evaluate('let call () = through throw');
  for (const [each, text] of [
    [error, 'Bad (1, "x")'],
    [new OCamlError({ tag: 'Not_found' }), 'Not_found'],
    [new RangeError('far'), 'Failure "RangeError: far"'],
    [{ tag: 0, f0: 1 }, 'Failure "[object Object]"'],
    [undefined, 'Failure "undefined"'],
    [Object.create(null), 'Failure "a JavaScript exception"'],
  ]) {
    thrown = each;
    assert.is(toplevel.evaluate('call ()').exception, text);
    if (!(each instanceof OCamlError)) assert.is(thrownBy(toplevel.get('call')), each);
  }
  thrown = new OCamlError({ tag: 'Failure', value: 1 });
  refuses(toplevel.get('call'), 'the exception, at .value');
  assert.is(shown(toplevel, 'let exception E of int in try through (fun () -> raise (E 7)) with E n -> n'), '7');
});

test('a call has the step budget, and JavaScript cannot swallow a stop', () => {
  const toplevel = start('let spin () = while true do () done', { stepBudget: 10_000 });
  assert.is(thrownBy(toplevel.get('spin')).status, 'out-of-steps');
  assert.is(thrownBy(() => toplevel.get('exit')(3)).exitCode, 3);
  toplevel.define('swallow', '(unit -> unit) -> unit', thrownBy);
  const result = toplevel.evaluate('try swallow (fun () -> exit 4); print_string "after" with _ -> ()');
  assert.equal([result.status, result.exitCode, result.stdout], ['exit', 4, '']);
  assert.is(toplevel.evaluate('swallow spin').status, 'out-of-steps');
  assert.is(toplevel.get('succ')(1), 2);
});

test('endless recursion through JavaScript is Stack_overflow', () => {
  const toplevel = start();
  toplevel.define('through', '(unit -> int) -> int', (f) => f());
  assert.is(toplevel.evaluate('let rec f () = 1 + through f in f ()').exception, 'Stack_overflow');
  assert.is(shown(toplevel, 'through (fun () -> 1)'), '1');
});

test('a callback can call functions, but cannot evaluate or define', () => {
  const toplevel = start();
  for (const use of [() => toplevel.evaluate('1'), () => toplevel.define('a', 'int', 1), () => toplevel.get('succ')]) {
    toplevel.define('callback', 'unit -> unit', use);
    assert.match(toplevel.evaluate('callback ()').exception, 'while it is evaluating');
  }
  const succ = toplevel.get('succ');
  refuses(() => toplevel.evaluate('print_int 1', { onOutput: () => succ(1) }), 'within its own host');
  assert.is(succ(1), 2);
});

test('long, deep, shared and cyclic values cross', () => {
  const toplevel = start(`type chain = End | Link of chain type node = { mutable next : node option }
    type dag = Tip | Fork of dag * dag
    let rec chain n acc = if n = 0 then acc else chain (n - 1) (Link acc)
    let rec length n = function End -> n | Link rest -> length (n + 1) rest
    let rec dag n = if n = 0 then Tip else let d = dag (n - 1) in Fork (d, d)
    let rec knot = { next = Some knot } let is_knot n = Option.get n.next == n
    let rec ones = 1 :: ones`);
  const long = Array.from({ length: 200_000 }, (_, index) => index);
  assert.is(toplevel.get('List.rev', 'int list -> int list')(long)[0], 199_999);
  assert.is(toplevel.get('length')(0, toplevel.get('chain')(50_000, { tag: 'End' })), 50_000);
  const dag = toplevel.get('Fun.id', 'dag -> dag')(toplevel.get('dag')(100));
  assert.ok(dag.value[0] === dag.value[1]);
  const knot = toplevel.get('knot');
  assert.ok(knot.next === knot && toplevel.get('is_knot')(knot));
  refuses(() => toplevel.get('ones'), 'ones: a cyclic list');
});

test('mutable flat arrays and bytes share their memory', () => {
  const toplevel = start('let a = [|1.; 2.|] let b = Bytes.of_string "ab"');
  toplevel.get('a')[0] = 5;
  toplevel.get('b')[0] = 120;
  assert.is(shown(toplevel, 'a, Bytes.to_string b'), '([|5.; 2.|], "xb")');
  const whole = runInNewContext('Float64Array.of(3, 2, 1, 0)');
  const part = whole.subarray(0, 3);
  toplevel.get('Float.Array.sort')((x, y) => x - y, part);
  assert.equal([...whole], [1, 2, 3, 0]);
  assert.is(toplevel.get('Fun.id', 'floatarray -> floatarray')(part), part);
});

test('bytes that borrow a string become an array of their own', () => {
  const toplevel = start("let s = String.make 5000 'a' let b = Bytes.unsafe_of_string s");
  assert.is(toplevel.storageOf('b').nodes[0].summary, 'borrowed string of 5000 bytes');
  toplevel.get('b')[0] = 120;
  assert.is(shown(toplevel, 's.[0], Bytes.get b 0'), "('a', 'x')");
});

test('an immutable flat array is seen without a copy, and cannot be changed', () => {
  const toplevel = start('let frozen : ifloatarray = [|1.; 2.|] let is_frozen a = a == frozen');
  const frozen = toplevel.get('frozen');
  assert.equal(
    [frozen.length, JSON.stringify(frozen), frozen.map((x) => x * 2), frozen.buffer],
    [2, '[1,2]', [2, 4], undefined],
  );
  for (const change of [() => frozen.fill(0), () => frozen.push(1), () => frozen.reverse(), () => delete frozen[0]]) {
    refuses(change, 'immutable');
  }
  assert.ok(toplevel.get('is_frozen')(frozen));
  toplevel.get('Float.Array.fill')(frozen, 0, 2, 0);
  const mine = Float64Array.of(1);
  toplevel.define('mine', 'float iarray', mine);
  mine[0] = 2;
  assert.is(shown(toplevel, 'frozen, mine'), '([|1.; 2.|], [|1.|])');
});

test('nothing done to a typed array reaches the view that OCaml has', () => {
  const toplevel = start('let own = [|1.|]');
  const given = Object.defineProperty(Float64Array.of(1), 'length', { value: 9 });
  toplevel.define('given', 'float array', given);
  for (const array of [given, toplevel.get('own')]) Object.setPrototypeOf(array, { tag: 0, size: 1, f0: {} });
  assert.is(shown(toplevel, 'given = own, Array.length given, Obj.tag (Obj.repr own)'), '(true, 1, 254)');
});

test('a buffer that can change its length is refused, and one that is detached later is empty', () => {
  const toplevel = start();
  const resizable = new Float64Array(new ArrayBuffer(8, { maxByteLength: 16 }));
  refuses(() => toplevel.define('a', 'floatarray', resizable), 'can be resized');
  const array = new Float64Array(1000);
  toplevel.define('a', 'floatarray', array);
  toplevel.define('detach', 'unit -> unit', () => structuredClone(array.buffer, { transfer: [array.buffer] }));
  const source = 'Float.Array.iteri (fun i _ -> if i = 500 then detach ()) a';
  assert.is(toplevel.evaluate(source).exception, 'Invalid_argument "index out of bounds"');
  assert.is(shown(toplevel, 'Float.Array.length a'), '0');
  refuses(() => toplevel.define('b', 'floatarray', array), 'detached');
});

test('a getter or a proxy is asked once', () => {
  const toplevel = start(TYPES);
  const fickle = (target) => {
    const asked = new Set();
    return new Proxy(target, { get: (_, key) => (asked.has(key) ? {} : asked.add(key) && target[key]) });
  };
  toplevel.define('v', 'shape list', fickle([fickle({ tag: 'Box', value: fickle({ w: 1, h: 2 }) })]));
  assert.is(shown(toplevel, 'v'), '[Box {w = 1; h = 2}]');
});

test('abstract types, private types and GADTs cannot be forged', () => {
  const source = `module M : sig
      type t type even = private { n : int } type small = private int
      val one : t val add : t -> t -> t val value : t -> float val ones : t array
      val two : even val half : even -> int val small : small
    end = struct
      type t = float type even = { n : int } type small = int
      let one = 1. let add = ( +. ) let value x = x let ones = [|1.|]
      let two = { n = 2 } let half e = e.n / 2 let small = 1
    end
    type _ term = Int : int -> int term | Bool : bool -> bool term
    let term = Int 1 let eval : int term -> int = fun (Int n) -> n
    type any = { id : 'a. 'a -> 'a }
    let unbox (a : M.t array) = Obj.tag (Obj.repr a)`;
  const toplevel = start(source);
  const get = (name) => toplevel.get(name);
  const one = get('M.one');
  assert.equal([one.type, get('M.value')(get('M.add')(one, get('M.ones')[0]))], ['M.t', 2]);
  assert.is(get('unbox')([one]), 254);
  refuses(() => get('M.value')(1), 'came from this toplevel');
  refuses(() => get('M.value')({ ...one }), 'came from this toplevel');
  refuses(() => get('M.value')(start(source).get('M.one')), 'came from this toplevel');
  refuses(() => get('M.value')(get('stdin')), 'the type M.t cannot take a value of type in_channel');

  const two = get('M.two');
  assert.equal([two.n, get('M.half')(two), Object.isFrozen(two)], [2, 1, true]);
  refuses(() => get('M.half')({ n: 3 }), 'came from this toplevel');
  refuses(() => toplevel.define('v', 'M.small', 1), 'came from this toplevel');

  assert.is(get('eval')(get('term')), 1);
  refuses(() => get('eval')({ tag: 'Bool', value: true }), 'came from this toplevel');
  refuses(() => toplevel.define('v', 'bool term', get('term')), 'cannot take a value of type int term');
  refuses(() => toplevel.define('v', 'any', { id: () => 1 }), 'came from this toplevel');

  toplevel.evaluate('type same = M.t module M = struct type t end');
  toplevel.define('v', 'same', one);
  refuses(() => toplevel.define('v', 'M.t', one), 'cannot take');
});

test('a polymorphic value is used at one type, and a weak one is settled for good', () => {
  const toplevel = start('let cell = ref [] let nothing = []');
  assert.equal(toplevel.get('nothing'), []);
  refuses(() => toplevel.get('Fun.id')(1), 'give get the type');
  const table = toplevel.get('Hashtbl.create')(null, 1);
  refuses(() => toplevel.define('t', '(int, int) Hashtbl.t', table), 'give get the type');
  for (const type of ["'a -> 'a", '_ list', '[> `A ]']) refuses(() => toplevel.define('v', type, []), 'has a variable');

  refuses(() => toplevel.get('cell'), 'weak type');
  refuses(() => toplevel.get('cell', "'a list ref"), 'cannot be used as');
  toplevel.get('cell', 'int list ref');
  refuses(() => toplevel.get('cell', 'string list ref'), 'cannot be used as');
  assert.is(toplevel.evaluate('cell := ["a"]').status, 'error');
  assert.is(toplevel.evaluate('cell := [1]').status, 'ok');
});

test("Obj.magic hands JavaScript none of the run time's objects", () => {
  const toplevel = start();
  for (const type of ['int', 'string', 'float', 'bytes', 'floatarray', 'int list', 'int * int', 'exn', 'int array']) {
    toplevel.define('take', `${type} -> unit`, () => assert.unreachable());
    assert.is(toplevel.evaluate('take (Obj.magic succ)').status, 'fault', type);
  }
});

test('storage is a graph, with sharing, kinds and mutability', () => {
  const toplevel = createToplevel();
  const { bindings } = toplevel.evaluate(`type r = { rows : floatarray iarray }
    let row : floatarray = Float.Array.make 100 0.5 let r = { rows = [|row; row|] };; ([|1.|] : _ uniform_array)`);
  const { roots, nodes } = toplevel.storageOf('r', bindings[0], bindings[2]);
  const [record, row, boxed] = roots.map((index) => nodes[index]);
  const rows = nodes[record.parts[0]];
  assert.equal(
    [record.fields, rows.arrayKind, rows.mutable, rows.parts],
    [['rows'], 'iarray', false, [roots[1], roots[1]]],
  );
  assert.equal([row.kind, row.length, row.parts.length, row.mutable], ['flat-array', 100, 8, true]);
  assert.equal([nodes[row.parts[0]].kind, nodes[row.parts[0]].text], ['raw-float', '0.5']);
  assert.equal([boxed.kind, nodes[boxed.parts[0]].summary], ['boxed-array', 'boxed float 1.']);
  refuses(() => toplevel.storageOf({ ...bindings[0] }), 'bindings that this toplevel gave');
});

test.run();
