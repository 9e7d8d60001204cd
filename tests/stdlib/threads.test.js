/** The scheduler where OCaml has no answer to compare with: deadlocks, halts, phrases, and hosts without time. */
import { createToplevel } from 'camlet';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { invoke } from '../support/invocation.js';

const test = suite('threads');

function valueIn(toplevel, source) {
  const result = toplevel.evaluate(source);
  assert.is(result.status, 'ok', JSON.stringify(result));
  return result.bindings.at(-1)?.value;
}

/** The lines of the deadlock that the expression ends in. */
function deadlockOf(expression, toplevel = createToplevel()) {
  const source = `try ignore (${expression}) with CamlinternalThreads.Deadlock lines -> List.iter print_endline lines`;
  return toplevel.evaluate(source).stdout.trimEnd().split('\n');
}

test('a deadlock says who waits for what', () => {
  const crossed = `
    let a = Mutex.create () and b = Mutex.create () in
    let both x y () = Mutex.protect x (fun () -> Thread.yield (); Mutex.protect y ignore) in
    let first = Thread.create (fun () -> Thread.set_current_thread_name "left"; both a b ()) () in
    ignore (Domain.spawn (both b a));
    Thread.join first`;
  assert.equal(deadlockOf(crossed), [
    'the main thread waits for thread 1 (left) to end',
    'thread 1 (left) waits for a mutex that domain 1 holds',
    'domain 1 waits for a mutex that thread 1 (left) holds',
  ]);
});

test('each kind of wait can end in a deadlock', () => {
  const waits = {
    'Semaphore.Binary.(acquire (make false))': 'a semaphore',
    'Event.(sync (send (new_channel ()) 1))': 'a receiver on a channel',
    'Event.select []': 'a choice among no events',
    'Thread.(join (self ()))': 'the main thread to end',
    'let m = Mutex.create () in Mutex.protect m (fun () -> Condition.(wait (create ()) m))':
      'a condition to be signalled',
    'let m = Mutex.create () in Thread.(join (create Mutex.lock m)); Mutex.lock m':
      'a mutex that thread 1 held when it ended',
  };
  const toplevel = createToplevel();
  for (const [wait, reason] of Object.entries(waits))
    assert.equal(deadlockOf(wait, toplevel), [`the main thread waits for ${reason}`]);
});

test('a wait that ended in a deadlock takes nothing later', () => {
  const toplevel = createToplevel();
  valueIn(toplevel, 'let s = Semaphore.Counting.make 0');
  assert.is(toplevel.evaluate('Semaphore.Counting.acquire s').status, 'exception');
  assert.is(valueIn(toplevel, 'Semaphore.Counting.(release s; get_value s)'), '1');
});

const ECHO = `
  let requests : int Event.channel = Event.new_channel ()
  let rec serve () = Event.(sync (send requests (1 + sync (receive requests)))); serve ()
  let server = Thread.create serve ()
  let ask n = Event.(sync (send requests n); sync (receive requests))`;

test('threads go on in later phrases, after an exception too', () => {
  const toplevel = createToplevel();
  valueIn(toplevel, ECHO);
  assert.is(valueIn(toplevel, 'ask 1'), '2');
  assert.is(toplevel.evaluate('ignore (ask 2); raise Exit').status, 'exception');
  assert.is(valueIn(toplevel, 'ask 3'), '4');
});

test('an interrupt ends the running domain, and the next phrase is in the main one', () => {
  let polls = Number.NEGATIVE_INFINITY;
  const toplevel = createToplevel({ host: { shouldInterrupt: () => ++polls === 20 } });
  valueIn(toplevel, `${ECHO} let key = Domain.DLS.new_key (fun () -> 0) let () = Domain.DLS.set key 7`);
  valueIn(toplevel, 'let go = Semaphore.Binary.make false');
  valueIn(toplevel, 'let busy = Domain.spawn (fun () -> Semaphore.Binary.acquire go; while true do () done; 0)');
  polls = 0;
  assert.is(toplevel.evaluate('Semaphore.Binary.release go; Domain.join busy').status, 'interrupted');
  assert.is(valueIn(toplevel, 'Domain.DLS.get key, Thread.(id (self ())), ask 1'), '(7, 0, 2)');
  assert.match(toplevel.evaluate('Domain.join busy').exception, 'interrupted');
});

test('an interrupt while all sleep ends only the phrase', () => {
  let naps = 0;
  const toplevel = createToplevel({ host: { sleep: () => naps++, shouldInterrupt: () => naps === 3 && ++naps > 0 } });
  valueIn(toplevel, 'let sleeper = Domain.spawn (fun () -> Thread.delay 1.; 5)');
  assert.is(toplevel.evaluate('Thread.delay 0.5; print_string "stale"').status, 'interrupted');
  const { stdout, bindings } = toplevel.evaluate('Domain.join sleeper');
  assert.equal([stdout, bindings[0].value], ['', '5']);
});

test('the scheduler survives a halt at any step', () => {
  const toplevel = createToplevel();
  valueIn(toplevel, 'let relay () = Domain.(join (spawn (fun () -> Thread.(join (create delay 0.1)); 1)))');
  for (let stepBudget = 1; stepBudget < 400; stepBudget += 7) {
    assert.is(toplevel.evaluate('while true do ignore (relay ()) done', { stepBudget }).status, 'out-of-steps');
    assert.is(valueIn(toplevel, 'relay (), Domain.is_main_domain ()'), '(1, true)');
  }
});

test('delays order threads on a host with no clock, a stopped one, or no sleep', () => {
  const program = `
    let nap seconds = Unix.sleepf seconds; print_float seconds;;
    List.iter Thread.join (List.map (Thread.create nap) [300.; 100.; 200.])`;
  for (const host of [{}, { sleep() {} }, { currentTime: () => 5 }, { currentTime: () => 5, sleep() {} }])
    assert.is(createToplevel({ host }).evaluate(program).stdout, '100.200.300.');
  const spin =
    'let up = ref false in ignore Thread.(create (fun () -> delay 0.001; up := true) ()); while not !up do () done';
  assert.is(createToplevel().evaluate(spin).status, 'ok');
});

test('threads sleep through promises', async () => {
  const toplevel = createToplevel({ host: { sleep: async () => {} } });
  const program =
    'List.iter Thread.join (List.map (Thread.create (fun s -> Thread.delay s; print_float s)) [0.2; 0.1])';
  assert.is((await toplevel.evaluateAsync(program)).stdout, '0.10.2');
});

test('a function that JavaScript calls may wait for threads, unless OCaml called that JavaScript', () => {
  const toplevel = createToplevel();
  valueIn(toplevel, ECHO);
  assert.is(toplevel.get('ask', 'int -> int')(1), 2);
  toplevel.define('through', '(unit -> unit) -> unit', (action) => action());
  assert.match(deadlockOf('through (fun () -> Thread.join server)', toplevel)[0], 'in a call from JavaScript');
  assert.is(valueIn(toplevel, 'through (fun () -> Thread.yield (); Thread.delay 1.); ask 2'), '3');
});

test('an uncaught exception is reported, and so is that of its handler', () => {
  const program = `
    let () = Thread.(join (create failwith "a"))
    let () = Thread.set_uncaught_exception_handler (fun _ -> raise Not_found); Thread.(join (create failwith "b"))`;
  assert.equal(invoke(['a.ml'], { files: { 'a.ml': program } }).both.split('\n'), [
    'Thread 1 killed on uncaught exception Failure("a")',
    'Thread 2 killed on uncaught exception Failure("b")',
    'Thread 2 uncaught exception handler raised Not_found',
    '',
  ]);
});

test("a script's own event.ml or domain.ml wins, and the library still finds its own", () => {
  const files = {
    'event.ml': 'let name = "event "',
    'domain.ml': 'let name = "domain"',
    'a.ml': 'let () = Thread.(join (create (Format.printf "%s%s" Event.name) Domain.name))',
  };
  assert.is(invoke(['a.ml'], { files }).both, 'event domain');
});

test.run();
