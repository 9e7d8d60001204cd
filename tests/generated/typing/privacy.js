/** A private type, passed through constructs that should keep it private, and then attempts to make or change one. */
import { forbidden, running } from './prelude.js';

/** `reads` and `forgeries` are written for the module `P`, whose `sample` has the type. */
const KINDS = [
  {
    definition: 'int',
    sample: '1',
    reads: ['show_int (P.sample :> int)', 'show_list show_int ([P.sample] :> int list)', 'show_int P.sample'],
    forgeries: [
      '(2 : P.t)',
      '(2 :> P.t)',
      '([2] :> P.t list)',
      '(ref P.sample :> int ref)',
      '(ignore : P.t -> unit :> int -> unit)',
    ],
  },
  {
    definition: 'Empty | Full of int',
    sample: 'Full 1',
    reads: ['match P.sample with Empty -> () | Full n -> show_int n'],
    forgeries: ['P.Empty', '(Full 2 : P.t)', 'P.(List.map (fun n -> Full n))'],
  },
  {
    definition: '{ mutable count : int; name : string }',
    sample: '{ count = 1; name = "s" }',
    reads: ['show_int P.sample.count', 'let { P.name; _ } = P.sample in show_string name'],
    forgeries: ['P.sample.count <- 2', '{ P.sample with count = 2 }', '{ P.count = 2; name = "" }'],
  },
  {
    definition: 'Cell of { mutable count : int }',
    sample: 'Cell { count = 1 }',
    reads: ['let (Cell r) = P.sample in show_int r.count'],
    forgeries: [
      'let (Cell r) = P.sample in r.count <- 2',
      'let (Cell r) = P.sample in P.Cell r',
      'P.Cell { count = 2 }',
    ],
  },
  {
    definition: '[ `A | `B of string ]',
    shown: '[< `A | `B of string > `A ]',
    sample: '`A',
    reads: [
      'show_wide (P.sample :> wide)',
      'match P.sample with `A -> () | `B s -> show_string s',
      'ignore (`A : P.t)',
    ],
    forgeries: ['(`B "b" : P.t)', '(P.sample :> narrow)', '(`B "b" : wide :> P.t)'],
  },
  {
    definition: '[ `A | `B of string ]',
    shown: '[> `A ]',
    sample: '`B "b"',
    reads: ['match P.sample with `A -> () | _ -> say "other"'],
    forgeries: ['(`B 1 : P.t)', '(P.sample :> narrow)', 'match P.sample with `A -> ()'],
  },
  {
    definition: '..',
    extra: ['type t += Known', 'type t += private Known'],
    sample: 'Known',
    reads: ['match P.sample with P.Known -> say "known" | _ -> ()'],
    forgeries: [
      'P.Known',
      'let module E = struct type P.t += New end in ()',
      'let module E = struct type P.t += Same = P.Known end in E.Same',
    ],
  },
];

function passedOn(random, { definition, shown = definition }) {
  const privacy = random.pick(['private ', 'private ', '']);
  const isNominal = !/^(int|\[)/.test(definition);
  const rest = 'let sample = P.sample';
  return random.pick([
    'P',
    'struct include P end',
    '(P : module type of P)',
    '(functor (X : S) -> X) (P)',
    '(val (module P : S))',
    '(P : S with type t = P.t)',
    'struct module rec R : S = P include R end',
    `(P : sig type t = ${privacy}${shown} val sample : t end)`,
    `(P : S with type t = ${isNominal ? 'P.t' : privacy + shown})`,
    `struct type t = ${isNominal ? `P.t = ${privacy}${definition}` : `${privacy}P.t`} ${rest} end`,
  ]);
}

export function privacyProgram(random) {
  const kind = random.pick(KINDS);
  const { definition, shown = definition, extra = ['', ''], sample, reads, forgeries } = kind;
  const steps = random.several(0, 3, () => `module Next = ${passedOn(random, kind)}`);
  return [
    `module type S = sig type t = private ${shown} ${extra[1]} val sample : t end`,
    `module P : S = struct type t = ${definition} ${extra[0]} let sample : t = ${sample} end`,
    'module Next = P',
    ...steps.flatMap((step) => [step, 'module P = Next']),
    ...reads.map(running),
    ...forgeries.map((text) => forbidden(`let _ = ${text}`)),
  ];
}
