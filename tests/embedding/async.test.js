/** `evaluateAsync`: giving way, stopping, and waiting for the host. */
import { setTimeout as delay } from 'node:timers/promises';
import { createToplevel } from 'camlet';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

const test = suite('asynchronous evaluation');

const rejection = (promise) =>
  promise.then(
    () => assert.unreachable(),
    (error) => error,
  );

/** A host whose input is given later. `asked` settles when the program is next waiting. */
function keyboard() {
  const board = { pending: [] };
  let notify = () => {};
  board.readInput = () => new Promise((resolve, reject) => notify(board.pending.push({ resolve, reject })));
  board.asked = (count) =>
    new Promise((resolve) => {
      notify = () => board.pending.length >= count && resolve(board.pending[count - 1]);
      notify();
    });
  return board;
}

test('gives the result that evaluate does', async () => {
  const source = 'let n = ref 0;; for i = 1 to 3_000_000 do n := !n + i done; print_int !n;; List.hd []';
  assert.equal(await createToplevel({ jit: false }).evaluateAsync(source), createToplevel().evaluate(source));
});

for (const jit of [false, true]) {
  test(`timers run meanwhile, and can stop it, ${jit ? 'specialised' : 'in the walker'}`, async () => {
    const toplevel = createToplevel({ jit });
    for (const endless of [
      'while true do () done',
      'let rec f x = try f x with _ -> f x in f 0',
      'Lazy.force (lazy (Seq.iter ignore (Seq.ints 0)))',
      'match (while true do () done) with () -> () | effect _, _ -> ()',
    ]) {
      const stopper = new AbortController();
      const onOutput = (_, stream) => stream === 'stdout' && setTimeout(() => stopper.abort());
      const source = `let kept = 7;; print_string "not flushed"; ${endless}`;
      const result = await toplevel.evaluateAsync(source, { signal: stopper.signal, onOutput });
      assert.equal([result.status, result.stdout], ['interrupted', 'not flushed'], endless);
      assert.is(toplevel.get('kept'), 7);
    }
  });
}

test('runs nothing under a signal that is already aborted', async () => {
  const result = await createToplevel().evaluateAsync('print_int 1', { signal: AbortSignal.abort() });
  assert.equal([result.status, result.stdout], ['interrupted', '']);
});

test('keeps to the step budget', async () => {
  assert.is(
    (await createToplevel().evaluateAsync('while true do () done', { stepBudget: 1e6 })).status,
    'out-of-steps',
  );
});

test('a prompt comes before its read, and a line may come in pieces', async () => {
  const events = [];
  const pieces = ['Z', 'oé\n4', '2 x', 'yz'];
  const readInput = () => events.push('read') && delay(1, pieces.shift());
  const { bindings } = await createToplevel({ host: { readInput } }).evaluateAsync(
    `let name = print_string "Name? "; input_line stdin
     let n = Scanf.scanf "%d %c" (fun n c -> n, c)
     let raw = let b = Bytes.create 9 in Bytes.sub_string b 0 (Unix.read Unix.stdin b 0 9)
     let rest = In_channel.input_all stdin`,
    { onOutput: (text) => events.push(text) },
  );
  assert.equal(events.slice(0, 2), ['Name? ', 'read']);
  assert.equal(
    bindings.map(({ value }) => value),
    ['"Zoé"', "(42, 'x')", '"yz"', '""'],
  );
});

test('input that is always ready does not starve the event loop', async () => {
  const toplevel = createToplevel({ host: { readInput: async () => 'y\n' } });
  const stopper = new AbortController();
  setTimeout(() => stopper.abort(), 50);
  const { status } = await toplevel.evaluateAsync('while true do ignore (read_line ()) done', {
    signal: stopper.signal,
  });
  assert.is(status, 'interrupted');
});

test('a wait can be stopped, and text that comes late is not lost', async () => {
  const host = keyboard();
  const toplevel = createToplevel({ host });
  const stopper = new AbortController();
  const first = toplevel.evaluateAsync('read_line ()', { signal: stopper.signal });
  const late = await host.asked(1);
  stopper.abort();
  assert.is((await first).status, 'interrupted');

  const second = toplevel.evaluateAsync('let a = read_line () let b = read_line () let c = read_line ()');
  const next = await host.asked(2);
  late.resolve('late\n');
  next.resolve('next\n');
  (await host.asked(3)).reject(new Error('Unplugged'));
  const { bindings, exception } = await second;
  assert.equal([...bindings.map(({ value }) => value), exception], ['"late"', '"next"', 'Sys_error "Unplugged"']);
});

test('a promise is a Sys_error where the program cannot wait', async () => {
  const toplevel = createToplevel({ host: keyboard() });
  const refusal = 'Sys_error "Resource temporarily unavailable"';
  assert.is(toplevel.evaluate('read_line ()').exception, refusal);
  toplevel.define('through', '(unit -> string) -> string', (f) => f());
  assert.is((await toplevel.evaluateAsync('through read_line')).exception, refusal);
});

test('sleep may give a promise', async () => {
  const asked = [];
  const toplevel = createToplevel({ host: { sleep: (seconds) => delay(1, asked.push(seconds)) } });
  assert.is((await toplevel.evaluateAsync('Unix.sleepf 0.01; Unix.sleepf 0.02')).status, 'ok');
  assert.equal(asked, [0.01, 0.02]);
});

test('one evaluation runs at a time, and a mistake rejects', async () => {
  const host = keyboard();
  const toplevel = createToplevel({ host });
  const succ = toplevel.get('succ');
  const running = toplevel.evaluateAsync('read_int ()');
  assert.match((await rejection(toplevel.evaluateAsync('1'))).message, 'while it is evaluating');
  assert.throws(() => succ(1), 'while it is evaluating');
  (await host.asked(1)).resolve('5\n');
  assert.is((await running).bindings[0].value, '5');
  assert.instance(await rejection(toplevel.evaluateAsync('1', { signal: new AbortController() })), TypeError);
});

test('a listener that throws ends a wait', async () => {
  const toplevel = createToplevel({ host: keyboard() });
  const error = new Error('full');
  const onOutput = () => {
    throw error;
  };
  assert.is(await rejection(toplevel.evaluateAsync('print_int 1; read_line ()', { onOutput })), error);
  assert.is(toplevel.evaluate('1').status, 'ok');
});

test.run();
