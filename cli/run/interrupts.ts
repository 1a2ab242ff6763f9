/** Signals that come closer together are one Ctrl-C, which npm and npx pass on a second time. */
const SAME_SIGNAL_MS = 300;

/** Calls `stop` at the first Ctrl-C or SIGTERM, and `kill` at a later one. Returns a function that ends this. */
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
