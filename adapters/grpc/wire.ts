/** A reader of the little raw protobuf that reaches the adapter undecoded: field options and error details. */
class Bytes {
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get done(): boolean {
    return this.#at >= this.#bytes.length;
  }

  varint(): number {
    let value = 0;
    for (let scale = 1, more = true; more && !this.done; scale *= 128) {
      const byte = this.#bytes[this.#at++]!;
      value += (byte & 127) * scale;
      more = byte > 127;
    }
    return value;
  }

  take(length: number): Uint8Array {
    return this.#bytes.subarray(this.#at, (this.#at += length));
  }
}

export const LENGTH_DELIMITED = 2;
const FIXED_LENGTHS: Readonly<Record<number, number>> = { 1: 8, 5: 4 };

export function varintsIn(bytes: Uint8Array): number[] {
  const values: number[] = [];
  for (const reader = new Bytes(bytes); !reader.done;) values.push(reader.varint());
  return values;
}

/** The contents of a message's strings or inner messages that have a field number. */
export function fieldsIn(bytes: Uint8Array, number: number): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (const reader = new Bytes(bytes); !reader.done;) {
    const tag = reader.varint();
    const type = tag % 8;
    const value = type === 0 || type === LENGTH_DELIMITED ? reader.varint() : 0;
    const content = reader.take(type === LENGTH_DELIMITED ? value : (FIXED_LENGTHS[type] ?? 0));
    if (tag === number * 8 + LENGTH_DELIMITED) found.push(content);
  }
  return found;
}
