import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, SpanlightError } from '../../core/errors.ts';
import { decodeMessage, encodeMessage } from '../contract/wire.ts';
import type { Host } from '../host.ts';
import { pageFile } from '../page.ts';

const MOST_REQUEST_BYTES = 64 * 1024 * 1024;

export interface WorkbenchServer {
  /** Holds the token. */
  url: string;
  close(): Promise<void>;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' }).end(reason);
}

/** Any port will do, as an SSH tunnel may forward another. A name that someone's DNS points here will not. */
function isFromHere({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(host) && (origin ?? `http://${host}`) === `http://${host}`;
}

function hasToken(request: IncomingMessage, token: string): boolean {
  const [given, expected] = [Buffer.from(request.headers.authorization ?? ''), Buffer.from(`Bearer ${token}`)];
  return given.length === expected.length && timingSafeEqual(given, expected);
}

function streamEvents(host: Host, response: ServerResponse): void {
  response.writeHead(200, { 'content-type': 'application/x-ndjson', 'cache-control': 'no-store' }).flushHeaders();
  const stopListening = host.listen((event) => response.write(`${JSON.stringify(event)}\n`));
  response.on('close', stopListening);
}

async function answerCall(host: Host, channel: string, request: IncomingMessage, response: ServerResponse) {
  if (!(Number(request.headers['content-length']) <= MOST_REQUEST_BYTES)) {
    return refuse(response, 413, 'a call must state its length, which is at most 64 MB.');
  }
  const reply = await host.call(channel, decodeMessage(Buffer.concat(await request.toArray())));
  const body = encodeMessage(reply);
  response.writeHead(200, { 'content-type': 'application/octet-stream', 'content-length': body.length }).end(body);
}

async function route(host: Host, token: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!isFromHere(request)) return refuse(response, 403, 'the workbench answers only its own page, on loopback.');
  const [path = '/'] = (request.url ?? '/').split('?');
  if (!path.startsWith('/api/')) {
    const file = request.method === 'GET' ? await pageFile(path) : undefined;
    if (file) response.writeHead(200, file.headers).end(file.body);
    else refuse(response, 404, 'there is no such page.');
    return;
  }
  if (!hasToken(request, token)) return refuse(response, 401, 'the token is missing, or is that of an earlier launch.');
  if (path === '/api/events') return streamEvents(host, response);
  return answerCall(host, path.slice('/api/'.length), request, response);
}

/** Serves the renderer and the host's API on loopback. Port 0 takes a free one. */
export async function serveWorkbench(host: Host, port = 0): Promise<WorkbenchServer> {
  const token = randomBytes(24).toString('base64url');
  const server = createServer((request, response) => {
    route(host, token, request, response).catch((error: unknown) =>
      refuse(response, 400, `the call could not be answered: ${messageOf(error)}.`),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EADDRINUSE' ? 'another program uses it' : cause.message;
    throw new SpanlightError('port-unavailable', `port ${port} cannot be opened: ${reason}.`, {
      hint: 'Give another with --port, or leave --port out to take a free one.',
      cause,
    });
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
