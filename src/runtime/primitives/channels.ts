import { listItems, optionOf } from '../blocks.ts';
import { type Channel, channelTable, flushAll, type InChannel, type OutChannel } from '../channels.ts';
import { callHost, granted } from '../host-calls.ts';
import type { Machine } from '../machine.ts';
import type { Int, Value } from '../values.ts';
import { type PrimitiveTable, primitive, statefulPrimitive, suspending } from './primitive.ts';

/** The constructors of `Stdlib.open_flag` that have an effect. */
const OPEN_FLAG = { writeOnly: 1, append: 2, create: 3, truncate: 4, exclusive: 5 } as const;

/** Gives a descriptor. */
function openFile(machine: Machine, flagList: Value, permissions: Int, path: string): number {
  const flags = listItems(flagList);
  const plainAccess = flags.includes(OPEN_FLAG.writeOnly) ? 'write' : 'read';
  const options = {
    access: flags.includes(OPEN_FLAG.append) ? 'append' : plainAccess,
    create: flags.includes(OPEN_FLAG.create),
    truncate: flags.includes(OPEN_FLAG.truncate),
    exclusive: flags.includes(OPEN_FLAG.exclusive),
    permissions: Number(permissions) & 0o7777,
  } as const;
  const stream = callHost(() => granted(machine.host.files, 'open').open(path, options), path);
  return channelTable(machine).descriptors.add(stream);
}

export const channelPrimitives = {
  camlet_stdin: statefulPrimitive('v>v', (machine) => () => channelTable(machine).stdin),
  camlet_stdout: statefulPrimitive('v>v', (machine) => () => channelTable(machine).stdout),
  camlet_stderr: statefulPrimitive('v>v', (machine) => () => channelTable(machine).stderr),
  camlet_open_in: statefulPrimitive(
    'vvv>v',
    (machine) => (flags: Value, permissions: Int, path: string) =>
      channelTable(machine).openInput(openFile(machine, flags, permissions, path)),
  ),
  camlet_open_out: statefulPrimitive(
    'vvv>v',
    (machine) => (flags: Value, permissions: Int, path: string) =>
      channelTable(machine).openOutput(openFile(machine, flags, permissions, path)),
  ),

  camlet_channel_seek: primitive('vv>u', (channel: Channel, offset: Int) => channel.seek(Number(offset))),
  camlet_channel_position: primitive('v>n', (channel: Channel) => channel.position()),
  camlet_channel_length: primitive('v>n', (channel: Channel) => channel.length()),
  camlet_channel_is_terminal: primitive('v>b', (channel: Channel) => channel.isTerminal()),
  camlet_channel_close: primitive('v>u', (channel: Channel) => channel.close()),

  camlet_input_byte: suspending('v>n', () => (channel: InChannel) => channel.readByte()),
  camlet_input_line: suspending('v>v', () => (channel: InChannel) => optionOf(channel.readLineContent())),
  camlet_input_string: suspending('vv>v', () => (channel: InChannel, limit: Int) => channel.readString(Number(limit))),
  camlet_input_bytes: suspending(
    'vvvv>n',
    () => (channel: InChannel, bytes: Uint8Array, start: number, limit: number) =>
      channel.readInto(bytes, start, limit),
  ),

  camlet_output_byte: primitive('vv>u', (channel: OutChannel, byte: number) => channel.writeByte(byte)),
  camlet_output_string: primitive('vv>u', (channel: OutChannel, text: string) => channel.write(text, 0, text.length)),
  camlet_output_substring: primitive('vvvv>u', (channel: OutChannel, text: string, start: number, length: number) =>
    channel.write(text, start, length),
  ),
  camlet_output_bytes: primitive(
    'vtvv>u',
    (channel: OutChannel, text: string | Uint8Array, start: number, length: number) =>
      typeof text === 'string' ? channel.write(text, start, length) : channel.writeBytes(text, start, length),
  ),
  camlet_flush: primitive('v>u', (channel: OutChannel) => channel.flush()),
  camlet_flush_all: statefulPrimitive('v>u', (machine) => () => flushAll(machine)),
  camlet_is_buffered: primitive('v>b', (channel: OutChannel) => channel.isBuffered),
  camlet_set_buffered: primitive('vv>u', (channel: OutChannel, isBuffered: number) => {
    channel.isBuffered = isBuffered !== 0;
    if (!channel.isBuffered) channel.flush();
  }),
} satisfies PrimitiveTable;
