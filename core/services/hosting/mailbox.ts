const SIZE = 4 << 20;

/** The number of bytes that are in the mailbox, or the bytes themselves where they did not fit. */
export type Parcel = number | Uint8Array<ArrayBuffer>;

/** What `postMessage` can move instead of copying. */
export const movable = (parcel: Parcel | undefined) => (typeof parcel === 'object' ? [parcel.buffer] : []);

/** Memory that the server shares with one instance. The two take turns, so a call needs no new buffer and no lock. */
export class Mailbox {
  readonly memory: SharedArrayBuffer;
  readonly #bytes: Buffer;

  constructor(memory = new SharedArrayBuffer(SIZE)) {
    this.memory = memory;
    this.#bytes = Buffer.from(memory);
  }

  put(bytes: Uint8Array): Parcel {
    if (bytes.length > SIZE) return new Uint8Array(bytes);
    this.#bytes.set(bytes);
    return bytes.length;
  }

  /** Valid until either side puts something in. */
  open(parcel: Parcel): Uint8Array {
    return typeof parcel === 'number' ? this.#bytes.subarray(0, parcel) : parcel;
  }
}
