const WATCH_MS = 50;

/** Calls `look` twenty times a second, with the time since the last call. */
export function startWatch(look: (passedMs: number) => void): NodeJS.Timeout {
  let last = performance.now();
  return setInterval(() => {
    const now = performance.now();
    // A machine that slept must not make every call in progress look too long.
    const passedMs = Math.min(now - last, 20 * WATCH_MS);
    last = now;
    look(passedMs);
  }, WATCH_MS);
}
