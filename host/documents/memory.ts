/**
 * An idle thread collects no garbage, so a large document that was closed would keep its memory until well into the
 * reading of the next. The session stays within the thread, and opens no port.
 */
export async function collectGarbage(): Promise<void> {
  // Node can be built without an inspector, and the memory then just comes back later.
  const inspector = await import('node:inspector/promises').catch(() => undefined);
  if (!inspector) return;
  const session = new inspector.Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  session.disconnect();
}
