/** The host's environment, under the changes that the program has made. Those stay within its toplevel. */
import type { ByteString } from '../bytes.ts';
import { type Host, HostError } from '../host.ts';
import type { Machine } from '../machine.ts';

class Environment {
  private readonly changes = new Map<ByteString, { readonly name: ByteString; readonly value: ByteString }>();

  constructor(private readonly host: Host) {}

  get isChanged(): boolean {
    return this.changes.size > 0;
  }

  changed(name: ByteString): ByteString | undefined {
    return this.changes.get(this.keyOf(name))?.value;
  }

  get(name: ByteString): ByteString | undefined {
    return this.changed(name) ?? this.host.environmentVariable?.(name);
  }

  set(name: ByteString, value: ByteString): void {
    if (!/^[^=\0]+$/.test(name) || value.includes('\0')) throw new HostError('Invalid argument');
    this.changes.set(this.keyOf(name), { name, value });
  }

  /** Each is `NAME=value`. */
  bindings(): ByteString[] {
    const kept = (this.host.environment?.() ?? []).filter(
      (binding) => this.changed(binding.split('=')[0]) === undefined,
    );
    return [...kept, ...Array.from(this.changes.values(), ({ name, value }) => `${name}=${value}`)];
  }

  private keyOf(name: ByteString): ByteString {
    return this.host.isWindows ? name.toUpperCase() : name;
  }
}

function createEnvironment({ host }: Machine): Environment {
  return new Environment(host);
}

export function environmentOf(machine: Machine): Environment {
  return machine.state(createEnvironment);
}
