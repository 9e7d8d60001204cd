import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { createNodeHost } from '../../src/cli/node-host.ts';
import { listOf } from '../../src/runtime/blocks.ts';
import { flushAll, standardChannels } from '../../src/runtime/channels.ts';
import { nativeClosure } from '../../src/runtime/closures.ts';
import { call } from '../../src/runtime/driver.ts';
import { slotOf } from '../../src/runtime/exceptions.ts';
import { HostError } from '../../src/runtime/host.ts';
import { Machine } from '../../src/runtime/machine.ts';
import { channelPrimitives } from '../../src/runtime/primitives/channels.ts';
import { systemPrimitives } from '../../src/runtime/primitives/system.ts';

const test = suite('channels');
const primitives = { ...channelPrimitives, ...systemPrimitives };
const READ = listOf([0]);
const CREATE = listOf([1, 3, 4]);

function runnerFor(host) {
  const machine = new Machine(host);
  return (name, ...args) => {
    const { bind, suspends } = primitives[name];
    if (!suspends) return bind(machine)(...args);
    return call(machine, nativeClosure(args.length, bind(machine)), ...args);
  };
}

/** The OCaml exception that the action raises, as its name and its argument. */
function raisedBy(action) {
  try {
    action();
  } catch (thrown) {
    return `${slotOf(thrown).name} ${thrown.f1 ?? ''}`.trim();
  }
  return 'nothing';
}

function recorder() {
  const chunks = [];
  return { chunks, write: (bytes) => chunks.push(Buffer.from(bytes).toString('latin1')) };
}

function inTemporaryDirectory(action) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'camlet-')));
  try {
    const run = runnerFor(createNodeHost([]));
    run('caml_sys_chdir', Buffer.from(directory).toString('latin1'));
    action(run);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

test('output waits for a flush or a full buffer', () => {
  const stream = recorder();
  const { stdout } = standardChannels(new Machine({ stdout: stream }));
  stdout.write('caf\xe9');
  assert.equal(stream.chunks, []);
  stdout.write('x'.repeat(70000));
  assert.is(stream.chunks.length, 1);
  stdout.flush();
  assert.is(stream.chunks.join(''), `caf\xe9${'x'.repeat(70000)}`);
});

test('a channel that fails does not keep the others from being flushed', () => {
  const stream = recorder();
  const full = {
    write() {
      throw new HostError('No space left on device');
    },
  };
  const machine = new Machine({ stdout: full, stderr: stream });
  standardChannels(machine).stdout.write('lost');
  standardChannels(machine).stderr.write('kept');
  flushAll(machine);
  assert.equal(stream.chunks, ['kept']);
});

test('lines are whole however the input arrives', () => {
  const pieces = ['o', 'ne\n\ntw', 'o'];
  const read = (buffer) => Buffer.from(pieces.shift() ?? '').copy(buffer);
  const { stdin } = standardChannels(new Machine({ stdin: { read } }));
  assert.equal(
    Array.from({ length: 4 }, () => stdin.readLine()),
    ['one\n', '\n', 'two', undefined],
  );
});

test('an empty host grants nothing', () => {
  const run = runnerFor({});
  assert.is(
    raisedBy(() => run('camlet_open_in', READ, 0, 'a')),
    'Sys_error a: Operation not permitted',
  );
  assert.is(
    raisedBy(() => run('caml_sys_system_command', 'true')),
    'Sys_error true: Operation not permitted',
  );
  assert.is(
    raisedBy(() => run('caml_sys_getenv', 'PATH')),
    'Not_found',
  );
  assert.is(
    raisedBy(() => run('camlet_input_byte', run('camlet_stdin', 0))),
    'Sys_error Bad file descriptor',
  );
  assert.is(run('caml_sys_file_exists', '.'), false);
});

test('a file can be written and read at any offset', () => {
  inTemporaryDirectory((run) => {
    const output = run('camlet_open_out', CREATE, 0o600, 'caf\xc3\xa9');
    output.write(`${'.'.repeat(70000)}\x00\xff`);
    output.seek(1);
    output.write('ab');
    output.close();
    assert.is(
      raisedBy(() => output.write('late')),
      'Sys_error Bad file descriptor',
    );
    assert.equal(run('caml_sys_read_directory', '.'), ['caf\xc3\xa9']);

    const input = run('camlet_open_in', READ, 0, 'caf\xc3\xa9');
    assert.is(input.readString(4), '.ab.');
    input.seek(2);
    assert.is(input.readString(1), 'b');
    input.seek(input.length() - 2);
    assert.is(input.readString(9), '\x00\xff');
    assert.is(input.position(), 70002);
    input.close();
  });
});

test('errors are worded as in C', () => {
  inTemporaryDirectory((run) => {
    run('caml_sys_mkdir', 'folder', 0o700);
    assert.is(
      raisedBy(() => run('caml_sys_mkdir', 'folder', 0o700)),
      'Sys_error folder: File exists',
    );
    assert.is(
      raisedBy(() => run('camlet_open_out', CREATE, 0o600, 'folder')),
      'Sys_error folder: Is a directory',
    );
    assert.is(
      raisedBy(() => run('camlet_open_in', READ, 0, 'absent')),
      'Sys_error absent: No such file or directory',
    );
  });
});

test('commands run in the directory of their own host', () => {
  const before = process.cwd();
  inTemporaryDirectory((run) => {
    assert.is(run('caml_sys_system_command', ': > made; exit 3'), 3);
    assert.ok(run('caml_sys_is_regular_file', 'made'));
    assert.is(process.cwd(), before);
  });
});

test('the environment has no inherited names', () => {
  assert.is(createNodeHost([]).environmentVariable('constructor'), undefined);
});

test.run();
