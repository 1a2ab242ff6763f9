/** Settles on Ctrl+C or a request to end. Under npm one Ctrl+C arrives several times, so the listeners stay. */
export function interrupted(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
}
