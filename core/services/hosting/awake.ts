const AWAKE_MS = 0.5;

let until = 0;
let isPolling = false;

function poll(): void {
  isPolling = performance.now() < until;
  if (isPolling) setImmediate(poll);
}

/** Keeps this thread's event loop from sleeping for a moment. Waking a thread costs as much as analysing a short text. */
export function stayAwake(): void {
  until = performance.now() + AWAKE_MS;
  if (!isPolling) poll();
}
