/** Settles on Ctrl+C or a request to end. Under npm one Ctrl+C arrives several times, so the listeners stay. */
export function interrupted(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
}

/** Signals that come closer together are one Ctrl+C, which npm and npx pass on a second time. */
const SAME_SIGNAL_MS = 300;

/** Calls `stop` at the first Ctrl+C or SIGTERM, and `kill` at a later one. Returns a function that ends this. */
export function onInterrupt(stop: () => void, kill: () => void): () => void {
  let first: number | undefined;
  const interrupt = () => {
    if (first === undefined) {
      first = performance.now();
      stop();
    } else if (performance.now() - first > SAME_SIGNAL_MS) {
      kill();
    }
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return () => void process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
}
