/** Looks at the JavaScript object behind each kind of array, however it was made and whichever evaluator made it. */
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { LIBRARY } from '../../generated/library.ts';
import { FloatBox } from '../../src/runtime/values.ts';
import { parseStructure } from '../../src/syntax/parse.ts';
import { Session } from '../../src/toplevel/session.ts';
import { ARRAY_KINDS } from '../../src/typing/types/array-kinds.ts';

const KINDS = [
  { type: 'array', module: 'Array', floats: 'flat', isGeneric: true, isMutable: true },
  { type: 'iarray', module: 'Iarray', floats: 'flat', isGeneric: true, isMutable: false },
  { type: 'floatarray', module: 'Float.Array', floats: 'flat', isGeneric: false, isMutable: true },
  { type: 'ifloatarray', module: 'Float.Iarray', floats: 'flat', isGeneric: false, isMutable: false },
  { type: 'uniform_array', module: 'Uniform_array', floats: 'boxed', isGeneric: true, isMutable: true },
  { type: 'uniform_iarray', module: 'Uniform_iarray', floats: 'boxed', isGeneric: true, isMutable: false },
];

const EVALUATORS = { walker: Number.POSITIVE_INFINITY, specialised: 0 };

/** Expressions that make an array of `x` and `y` with the functions of `M`. */
function makers({ isMutable }) {
  const everyKind = [
    '[|x; y|]',
    'M.init 2 (fun i -> if i = 0 then x else y)',
    'M.of_list [x; y]',
    'M.of_seq (List.to_seq [x; y])',
    'M.append [|x|] [|y|]',
    'M.append [||] [|x; y|]',
    'M.concat [[||]; [|x|]; [||]; [|y|]]',
    'M.map Fun.id [|x; y|]',
    'M.mapi (fun i _ -> if i = 0 then x else y) [|y; y|]',
    'M.map2 (fun _ b -> b) [|y; x|] [|x; y|]',
  ];
  const mutable = ['M.sub [|y; x; y|] 1 2', 'M.copy [|x; y|]', 'let a = M.make 2 x in M.set a 1 y; a'];
  const immutable = ['M.sub [|y; x; y|] ~pos:1 ~len:2', 'M.of_array [|x; y|]', 'M.sort compare [|y; x|]'];
  return [...everyKind, ...(isMutable ? mutable : immutable)];
}

function evaluatorOf(hotThreshold) {
  const report = (diagnostic) => assert.unreachable(diagnostic.text);
  const session = new Session({ host: {}, library: LIBRARY, hotThreshold, report });
  return (text) => session.run(session.check(parseStructure({ name: 'storage.ml', text }, report))).value;
}

const FLOATS = { flat: Float64Array.of(1.5, 2.5), boxed: [new FloatBox(1.5), new FloatBox(2.5)] };

function assertStored(actual, expected, message) {
  assert.is(actual.constructor, expected.constructor, message);
  assert.equal([...actual], [...expected], message);
}

for (const [name, hotThreshold] of Object.entries(EVALUATORS)) {
  const test = suite(`storage, ${name}`);
  const evaluate = evaluatorOf(hotThreshold);

  test('the evaluator is the one named', () => {
    // Through a reference, since a known function would be inlined and never entered.
    const closure = evaluate('let f = ref (fun x -> [|x|]) in ignore (!f 1); !f');
    assert.is(closure.code.owner.state, name === 'walker' ? 'walking' : 'specialised');
  });

  for (const kind of KINDS) {
    const arrayOf = (element) => (kind.isGeneric ? `${element} ${kind.type}` : kind.type);
    const make = (element, maker, args) =>
      evaluate(`let module M = ${kind.module} in
        let make (type a) (x : ${element}) (y : ${element}) : ${arrayOf(element)} = ${maker} in make ${args}`);

    test(`${kind.type} of floats is ${kind.floats}`, () => {
      assertStored(evaluate(`([|1.5; 2.5|] : ${arrayOf('float')})`), FLOATS[kind.floats], 'a constant literal');
      for (const maker of makers(kind)) assertStored(make('float', maker, '1.5 2.5'), FLOATS[kind.floats], maker);
    });

    if (kind.isMutable) {
      test(`each evaluation of a literal of ${kind.type} has its own storage`, () => {
        const pair = evaluate(`let make () : ${arrayOf('float')} = [|1.5; 2.5|] in make (), make ()`);
        assert.is.not(pair.f0, pair.f1);
      });
    }

    if (!kind.isGeneric) continue;

    test(`${kind.type} of floats made by polymorphic code is ${kind.floats}`, () => {
      for (const maker of makers(kind)) assertStored(make('a', maker, '1.5 2.5'), FLOATS[kind.floats], maker);
    });

    test(`${kind.type} of anything else is a plain array`, () => {
      for (const maker of makers(kind)) {
        assertStored(make('a', maker, '1 2'), [1, 2], maker);
        assertStored(make('string', maker, '"a" "b"'), ['a', 'b'], maker);
      }
    });

    test(`mapping ${kind.type} chooses the storage again`, () => {
      assertStored(evaluate(`${kind.module}.map (fun n -> float n +. 0.5) [|1; 2|]`), FLOATS[kind.floats]);
      assertStored(evaluate(`${kind.module}.map truncate [|1.5; 2.5|]`), [1, 2]);
    });

    test(`${kind.type} of floats behind an abstract type is ${kind.floats}`, () => {
      const hidden =
        'let module F : sig type t val x : t val y : t end = struct type t = float let x, y = 1.5, 2.5 end';
      assertStored(evaluate(`${hidden} in Obj.repr ([|F.x; F.y|] : F.t ${kind.type})`), FLOATS[kind.floats]);
    });
  }

  test('a conversion gives the storage of its result', () => {
    const conversions = {
      flat: [
        'Uniform_array.to_array',
        'Uniform_iarray.to_array',
        'Uniform_iarray.to_iarray',
        'Float.Iarray.of_floatarray',
        'Float.Iarray.to_floatarray',
        'Float.Array.map_to_array Fun.id',
      ],
      boxed: ['Uniform_array.of_array', 'Uniform_iarray.of_iarray', 'Uniform_iarray.to_uniform_array'],
    };
    for (const [storage, functions] of Object.entries(conversions)) {
      for (const convert of functions) assertStored(evaluate(`${convert} [|1.5; 2.5|]`), FLOATS[storage], convert);
    }
  });

  test('each row of a matrix is stored by its own elements', () => {
    const [flat, boxed] = ['Array', 'Uniform_array'].map((module) => evaluate(`${module}.make_matrix 1 2 1.5`));
    assertStored(flat[0], Float64Array.of(1.5, 1.5));
    assertStored(boxed[0], [new FloatBox(1.5), new FloatBox(1.5)]);
    assert.ok(Array.isArray(flat) && Array.isArray(boxed));
  });

  test.run();
}

const test = suite('storage');

test('every kind is covered', () => {
  assert.equal(
    KINDS.map(({ type }) => type),
    ARRAY_KINDS.map(({ type }) => type.name),
  );
});

test.run();
