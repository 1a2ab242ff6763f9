/** Keeps what has been decoded, up to a number of bytes. What was used longest ago goes first. */
export class Cache {
  readonly #entries = new Map<string, { value: unknown; bytes: number; used: number }>();
  readonly #capacity: number;
  #bytes = 0;
  #clock = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** A beginning for keys that nobody else has. */
  newPrefix(): string {
    return `${++this.#clock} `;
  }

  get<Value>(key: string): Value | undefined {
    const known = this.#entries.get(key);
    if (known) known.used = ++this.#clock;
    return known?.value as Value | undefined;
  }

  set<Value>(key: string, value: Value, valueBytes: number): Value {
    const bytes = valueBytes + 2 * key.length + 200;
    if (bytes > this.#capacity || this.#entries.has(key)) return value;
    this.#entries.set(key, { value, bytes, used: ++this.#clock });
    this.#bytes += bytes;
    if (this.#bytes > this.#capacity) this.#shrink();
    return value;
  }

  clear(): void {
    this.#entries.clear();
    this.#bytes = 0;
  }

  #shrink(): void {
    for (const [key, { bytes }] of [...this.#entries].sort(([, a], [, b]) => a.used - b.used)) {
      if (this.#bytes <= 0.75 * this.#capacity) return;
      this.#entries.delete(key);
      this.#bytes -= bytes;
    }
  }
}

/** Makes a value on first use. */
export function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
