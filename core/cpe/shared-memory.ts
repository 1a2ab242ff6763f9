// What the coordinator and a thread must know of each other at once, even while the thread is busy or dead.

const cells = (count: number) => new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));

const FINISHED = 0;
const BUSY = 1;
const STEP = 2;
const CALL = 3;
const SERIAL = 4;

const CALLS = [
  'none',
  'process',
  'initialize',
  'checkpoint',
  'batchProcessComplete',
  'collectionProcessComplete',
  'destroy',
] as const;

/** The method of a component that a thread is in. */
export type Call = (typeof CALLS)[number];

/** Where one thread is. The thread writes it, and the coordinator reads it to time a call or to blame a crash. */
export class Position {
  readonly cells: Int32Array;

  constructor(shared: Int32Array = cells(5)) {
    this.cells = shared;
  }

  /** How many jobs the thread has finished. It wraps at 2^32. */
  get finished(): number {
    return Atomics.load(this.cells, FINISHED);
  }

  get busy(): boolean {
    return Atomics.load(this.cells, BUSY) === 1;
  }

  set busy(busy: boolean) {
    Atomics.store(this.cells, BUSY, Number(busy));
  }

  get step(): number {
    return Atomics.load(this.cells, STEP);
  }

  get call(): Call {
    return CALLS[Atomics.load(this.cells, CALL)];
  }

  /** Changes whenever a call begins or ends. */
  get serial(): number {
    return Atomics.load(this.cells, SERIAL);
  }

  finishJob(): void {
    Atomics.add(this.cells, FINISHED, 1);
  }

  enter(step: number, call: Call): void {
    Atomics.add(this.cells, SERIAL, 1);
    Atomics.store(this.cells, STEP, step);
    Atomics.store(this.cells, CALL, CALLS.indexOf(call));
  }

  leave(): void {
    this.enter(this.step, 'none');
  }
}

/** What the coordinator allows. All threads read it. */
export class Switches {
  readonly cells: Int32Array;

  constructor(shared: Int32Array) {
    this.cells = shared;
  }

  static forSteps(count: number): Switches {
    return new Switches(cells(1 + count));
  }

  /** While it is set, no thread starts a document. */
  get halted(): boolean {
    return Atomics.load(this.cells, 0) === 1;
  }

  set halted(halted: boolean) {
    Atomics.store(this.cells, 0, Number(halted));
  }

  isDisabled(step: number): boolean {
    return Atomics.load(this.cells, 1 + step) === 1;
  }

  disable(step: number): void {
    Atomics.store(this.cells, 1 + step, 1);
  }
}
