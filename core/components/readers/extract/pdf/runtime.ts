// unpdf is built for Node 24. This supplies what its PDF.js needs to read text and Node 20 lacks.
import { type getDocumentProxy, getResolvedPDFJS } from 'unpdf';

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;
export type Page = Awaited<ReturnType<Pdf['getPage']>>;

type Test = (item: unknown) => boolean;

const iteratorPrototype: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

function supply<Self>(target: object, name: string, method: (self: Self, argument: never) => unknown): void {
  if (name in target) return;
  function value(this: Self, argument: never) {
    return method(this, argument);
  }
  Object.defineProperty(target, name, { value, writable: true, configurable: true });
}

function resized(buffer: ArrayBuffer, length = buffer.byteLength): ArrayBuffer {
  const copy = new Uint8Array(length);
  copy.set(new Uint8Array(buffer).subarray(0, length));
  return copy.buffer;
}

async function load(): Promise<void> {
  supply(iteratorPrototype, 'filter', (items: Iterable<unknown>, test: Test) => [...items].filter(test).values());
  supply(iteratorPrototype, 'find', (items: Iterable<unknown>, test: Test) => [...items].find(test));
  supply(iteratorPrototype, 'some', (items: Iterable<unknown>, test: Test) => [...items].some(test));
  supply(iteratorPrototype, 'toArray', (items: Iterable<unknown>) => [...items]);
  supply(ArrayBuffer.prototype, 'transferToFixedLength', resized);
  // The name is needed only while the library loads. If it stayed, other code would count on all of its methods.
  const isLent = !('Iterator' in globalThis) && Reflect.set(globalThis, 'Iterator', { prototype: iteratorPrototype });
  try {
    await getResolvedPDFJS();
  } finally {
    if (isLent) Reflect.deleteProperty(globalThis, 'Iterator');
  }
}

let loaded: Promise<void> | undefined;

export const loadPdfLibrary = () => (loaded ??= load());
