/** An editor's check goes on past an error, and reports nothing that only follows from it. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { liveFile } from '../language-server/mutations.js';

/** Each diagnostic is marked «like this», and there must be no other. */
function marks(title, marked, name = 'a.ml') {
  test(title, () => {
    const text = marked.replace(/[«»]/g, '');
    const { diagnostics } = liveFile(name, text);
    const edges = diagnostics.flatMap(({ location }) => [
      [location.start, '«'],
      [location.end, '»'],
    ]);
    const found = edges
      .sort(([a], [b]) => b - a)
      .reduce((result, [at, edge]) => result.slice(0, at) + edge + result.slice(at), text);
    assert.fixture(found, marked, diagnostics.map((each) => each.text).join('\n'));
  });
}

// Type errors

marks('each definition has its own error', 'let a = 1 + «"x"»\nlet b = a + «true»\nlet c = «nope»\nlet d = a ^ b ^ c');
marks('a definition reports only its first', 'let a = (1 + «"x"», 2 + "y", nope)');
marks('a rejected function is not held to a guess', 'let f x = if x then 1 else «"a"»\nlet s = f true ^ "b"');
marks('its annotations still hold', 'let f (x : int) : string = «x»\nlet n = f «"a"»\nlet m = 1 + «f 1»');
marks('and so do its labels', 'let f ~a ?(b = «nope») () = a\nlet n = f () ~a:1\nlet m = f ~b:2 ~a:1 ()');
marks('a bad annotation is dropped', 'let f (x : «nope») = x\nlet n = f 1 2');
marks('each variable of a pattern is bound', 'let a, (_ as b) = «nope»\nlet c = (a, b)');
marks('a recursive group stands whole', 'let rec f x = g x + «"a"» and g x = f x\nlet n = f 1 + g 2');
marks('a rejected definition hides an older one', 'let x = 1\nlet x = «nope»\nlet s = x ^ ""');
marks('a vague result draws no warning', 'let f = «nope»\nlet () = f 1 2; print_newline ()');
marks(
  'nor picks the wrong record',
  'type a = { x : int }\ntype b = { x : string }\nlet make () = «nope»\nlet n = (make ()).x + 1',
);
marks('nor fails to find a field', 'module M = struct type t = { x : int } end\nlet r = «nope»\nlet n = r.x');
marks('a hole leaves no variable unused', 'let f () = let x = 1 in «nope» x\nlet g () = let «y» = 1 in 2');
marks('warnings come after errors too', 'let a = «nope»\nlet f = «function Some x -> x»');

// Definitions that have no stand-in

marks(
  'a rejected type is not missed',
  'type t = A of «nope» | B\ntype u = t list\nlet f (x : u) = match x with [A _; B] -> 1 | _ -> 0\nlet y = «C»',
);
marks('nor are its fields', 'type r = { x : «nope» }\nlet f r = r.x\nlet n = f { x = 1 }\nlet m = 1 + «"a"»');
marks('nor is an older type taken for it', 'type t = A\ntype t = A of «nope»\nlet x = A 1');
marks('a rejected exception', 'exception E of «nope»\nlet f () = raise (E 1)');
marks('a module that cannot be opened might have any name', 'open «Nope»\nlet a = f (G x)\nlet b = 1 + «"a"»');
marks('but only to the end of the module around it', 'module M = struct open «Nope» let a = x end\nlet b = «x»');
marks('what a module could not include', 'module M = struct include «Nope» end\nlet a = M.x\nlet b = «List.x»');
marks('a file that cannot be used', '«#use "nope.ml"»;;\nlet a = x');

// Modules

marks(
  'each definition of a module has its own error',
  'module M = struct\n  let a = 1 + «"x"»\n  let b = 2\n  let c = «nope»\nend\nlet d = M.a + M.c\nlet e = «M.b» ^ ""',
);
marks('a stand-in meets a signature', 'module M : sig val a : int end = struct let a = «nope» end\nlet s = «M.a» ^ ""');
marks(
  'a module that does not meet its signature has it',
  'module M : sig val a : int end = «struct end»\nlet n = M.a + 1',
);
marks(
  'a lost type is not missed by a signature or a functor',
  'module M : sig type t end = struct type t = «nope» end\nmodule N = struct type t = «nope» let compare = compare end\nmodule S = Set.Make (N)\nlet s = S.empty',
);
marks(
  'a signature goes on past an error',
  'module type S = sig\n  val a : «nope»\n  val b : int\nend\nmodule F (X : S) = struct let c = X.a let d = «X.b» ^ "" end',
);
marks(
  'so does an interface',
  'type t = «nope»\nval a : t\nval b : «int int»\nval c : int «->»\nval d : «nope2»',
  'a.mli',
);

// Syntax errors

marks('an unfinished definition', 'let f x =\n  x «+»\n\nlet g = f 1\nlet h = 1 + «"a"»');
marks('one with no body', 'let f x «=»\nlet g = f 1\nlet h = 1 + «"a"»');
marks('an open bracket', 'let a = (1 + [«2»\nlet b = a\nlet c = «nope»');
marks('a stray bracket', 'let a = 1«)»\nlet b = a\nlet c = «nope»');
marks('a missing in', 'let f x =\n  let a = 1\n  «let» b = 2 in\n  a + b\nlet g = f 1\nlet c = «nope»');
marks('a missing semicolon', 'let f x =\n  print_int x\n  let b = x «in»\n  b\nlet g = f 1 + 1');
marks('a let ... in after a definition', 'let a = 1\nlet b = 2 «in» b\nlet c = «a» ^ ""');
marks('a semicolon too many', 'let a = print_newline ();\nlet b = «2»\nlet c = b');
marks('a body that is not indented', 'let f x =\nlet y = 1 in\ny «+»\nlet z = f 1');
marks('the rest of a recursive group', 'let rec f x = «)»\nand g x = x\nlet n = g (f 1)');
marks('a keyword alone', '«let»\nlet a = 1\n«type»\nlet b = «a» ^ ""');
marks('an unfinished type', 'type t = A | B «of»\nlet f = function A -> 1 | B x -> x');
marks('the constructors after the error', 'type t = A of «|» B | C\nlet x = [B; C]');
marks('an open string', 'let s = «"»abc\nlet t = "x"\nlet u = «t» + 1');
marks('an open comment', 'let a = 1\n«(*» note\nlet b = «a» ^ ""');
marks('a stray character', 'let a = 1 «\\» 2\nlet b = a\nlet c = «nope»');
marks('phrases', 'let a = «;;» let b = 1;; «b» ^ "";; a');
marks(
  'in a module',
  'module M = struct\n  let a = (1 «+»\n  let b = 2\n  module N = struct\n    let c «=»\n  end\nend\nlet d = M.a + M.N.c\nlet e = «M.b» ^ ""',
);
marks('an open begin in a module', 'module M = struct\n  let a = begin «1»\n  let b = 2\nend\nlet e = «M.b» ^ ""');
marks('an open comment in a module', 'module M = struct\n  «(*» a\n  let b = 2\nend\nlet e = «M.b» ^ ""');
marks('a module with no end', 'module M = «struct»\n  let a = 1\nlet b = «M.a» ^ ""');
marks('a module that is not indented', 'module M = struct\nlet a «=»\nlet b = 2\nend\nlet e = «M.b» ^ ""');
marks('a class', '«class» c = object end\nlet a = «nope»');
marks('a first line for the shell', '#!/usr/bin/env camlet\nlet a = «nope»');

test('a definition that is cut short is said to end, and not the input', () => {
  const [{ text }] = liveFile('a.ml', 'let a =\nlet b = 1').diagnostics;
  assert.match(text, /expected an expression, but found the end of the definition/);
});

test('code that is too deep for the stack spoils only its definition', () => {
  const { diagnostics } = liveFile('a.ml', `let a = ${'Some ('.repeat(8000)}1${')'.repeat(8000)}\nlet b = nope`);
  assert.equal(
    diagnostics.map(({ text }) => text),
    ['This code is nested too deeply for camlet.', 'Unbound value nope'],
  );
});

test.run();
