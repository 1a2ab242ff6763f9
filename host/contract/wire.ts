// A message to or from the host: the length of its JSON, the JSON, then the bytes of its typed arrays.
// A million offsets thus cross without being printed and parsed. Both shells use it, so a call means the same in each.

const ARRAYS = { Uint8Array, Uint16Array, Uint32Array, Int8Array, Int16Array, Int32Array, Float32Array, Float64Array };
const KINDS = Object.keys(ARRAYS) as (keyof typeof ARRAYS)[];
const MARK = '\0array';
const HEADER_BYTES = 4;

type Reference = [kind: keyof typeof ARRAYS, offset: number, length: number];

export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  const attached: Uint8Array[] = [];
  let attachedBytes = 0;
  // `this[key]` is the value before `toJSON`, which a Buffer has.
  function detach(this: Record<string, unknown>, key: string, value: unknown): unknown {
    const array = this[key];
    if (!ArrayBuffer.isView(array)) return value;
    const reference = [KINDS.find((kind) => array instanceof ARRAYS[kind]), attachedBytes, array.byteLength];
    attached.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    attachedBytes += array.byteLength;
    return { [MARK]: reference };
  }
  const json = new TextEncoder().encode(JSON.stringify({ message }, detach));
  const bytes = new Uint8Array(HEADER_BYTES + json.length + attachedBytes);
  new DataView(bytes.buffer).setUint32(0, json.length);
  let offset = HEADER_BYTES;
  for (const part of [json, ...attached]) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

export function decodeMessage(bytes: Uint8Array): unknown {
  const end = HEADER_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0);
  const json = new TextDecoder().decode(bytes.subarray(HEADER_BYTES, end));
  function attach(_key: string, value: unknown): unknown {
    if (typeof value !== 'object' || value === null || !(MARK in value)) return value;
    const [kind, offset, length] = value[MARK] as Reference;
    return new ARRAYS[kind](new Uint8Array(bytes.subarray(end + offset, end + offset + length)).buffer);
  }
  return JSON.parse(json, json.includes(JSON.stringify(MARK)) ? attach : undefined).message;
}
