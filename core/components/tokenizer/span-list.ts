/** Begin and end offsets in turn, in the form that `cas.annotateAll` takes. */
export class SpanList {
  private offsets: Int32Array;
  private length = 0;

  constructor(expectedSpans = 8) {
    this.offsets = new Int32Array(2 * Math.max(8, expectedSpans));
  }

  add(begin: number, end: number): void {
    if (this.length === this.offsets.length) this.grow();
    this.offsets[this.length++] = begin;
    this.offsets[this.length++] = end;
  }

  toArray(): Int32Array {
    return this.offsets.subarray(0, this.length);
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.length);
    larger.set(this.offsets);
    this.offsets = larger;
  }
}
