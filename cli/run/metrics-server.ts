import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Registry } from 'prom-client';
import { messageOf, SpanlightError } from '../../core/errors.ts';

const LOOPBACK = '127.0.0.1';

export interface MetricsServer {
  url: string;
  registry: Registry;
  close(): void;
}

export async function serveMetrics(port: number): Promise<MetricsServer> {
  const registry = new Registry();
  const server = createServer(async ({ url = '', headers }, response) => {
    // A web page can make its own name point at this machine, but cannot change the Host header.
    if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(headers.host ?? '')) response.writeHead(403).end();
    else if (!/^\/(metrics\/?)?(\?|$)/.test(url)) response.writeHead(404).end('The metrics are at /metrics.\n');
    else response.setHeader('content-type', registry.contentType).end(await registry.metrics());
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (cause) {
    const reason = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'it is in use' : messageOf(cause);
    const hint = 'Choose another with --metrics-port, or 0 for any free one.';
    throw new SpanlightError('port-unavailable', `metrics cannot be served on port ${port}: ${reason}.`, {
      hint,
      cause,
    });
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/metrics`,
    registry,
    close: () => server.close().closeAllConnections(),
  };
}
