import { listItems } from '../blocks.ts';
import { bytesOfString, stringOfBytes } from '../bytes.ts';
import type { InChannel, OutChannel } from '../channels.ts';
import { failWith, raise } from '../exceptions.ts';
import type { Machine } from '../machine.ts';
import { dataSize, HEADER_SIZE } from '../marshal/format.ts';
import { unmarshal } from '../marshal/reader.ts';
import { marshal } from '../marshal/writer.ts';
import type { Value } from '../values.ts';
import { type PrimitiveTable, primitive, statefulPrimitive } from './primitive.ts';

/** The constructors of `Marshal.extern_flags` that have an effect. */
const FLAG = { noSharing: 0, compat32: 2 } as const;

function bytesOfValue(machine: Machine, value: Value, flagList: Value): Uint8Array {
  const flags = listItems(flagList);
  const options = { keepsSharing: !flags.includes(FLAG.noSharing), fits32Bits: flags.includes(FLAG.compat32) };
  return marshal(value, options, machine);
}

/** The storage grows as the bytes come, since a damaged header may promise any number. */
function readExactly(channel: InChannel, size: number): Uint8Array {
  let bytes = new Uint8Array(0);
  for (let filled = 0; filled < size; ) {
    if (filled === bytes.length) {
      const larger = new Uint8Array(Math.min(size, 2 * filled + 2 ** 16));
      larger.set(bytes);
      bytes = larger;
    }
    filled += channel.readInto(bytes, filled, bytes.length - filled) || failWith('input_value: truncated object');
  }
  return bytes;
}

function inputValue(machine: Machine, channel: InChannel): Value {
  const header = channel.readString(HEADER_SIZE);
  if (header === '') raise('End_of_file');
  if (header.length < HEADER_SIZE) failWith('input_value: truncated object');
  return unmarshal(readExactly(channel, dataSize(bytesOfString(header), 'input_value')), machine);
}

export const marshalPrimitives = {
  caml_output_value_to_bytes: statefulPrimitive(
    'vv>v',
    (machine) => (value: Value, flags: Value) => bytesOfValue(machine, value, flags),
  ),
  caml_output_value_to_string: statefulPrimitive(
    'vv>v',
    (machine) => (value: Value, flags: Value) => stringOfBytes(bytesOfValue(machine, value, flags)),
  ),
  caml_output_value: statefulPrimitive('vvv>u', (machine) => (channel: OutChannel, value: Value, flags: Value) => {
    const bytes = bytesOfValue(machine, value, flags);
    channel.writeBytes(bytes, 0, bytes.length);
  }),
  caml_input_value: statefulPrimitive('v>v', (machine) => (channel: InChannel) => inputValue(machine, channel)),
  camlet_marshal_data_size: primitive('v>n', (header: string) => dataSize(bytesOfString(header), 'Marshal.data_size')),
  camlet_unmarshal: statefulPrimitive('v>v', (machine) => (data: string) => unmarshal(bytesOfString(data), machine)),
} satisfies PrimitiveTable;
