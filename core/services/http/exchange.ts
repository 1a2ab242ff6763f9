import type { IncomingMessage, ServerResponse } from 'node:http';
import { SpanlightError, toProblem } from '../../errors.ts';
import { inMegabytes, LIMITS } from '../limits.ts';

export const LINGER_MS = 1000;

const STATUS: Record<string, number> = {
  'bad-request': 400,
  'token-needed': 401,
  forbidden: 403,
  'not-found': 404,
  'unknown-service': 404,
  'wrong-method': 405,
  'limit-exceeded': 413,
  'service-busy': 503,
};

export const statusOf = (code: string) => STATUS[code] ?? 500;

/** One request to the server, and the means to answer it. */
export class Exchange {
  readonly request: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #held: { bytes: number };
  readonly #left = new AbortController();
  #size = 0;

  constructor(request: IncomingMessage, response: ServerResponse, held: { bytes: number }) {
    this.request = request;
    this.#response = response;
    this.#held = held;
    response.on('close', () => {
      held.bytes -= this.#size;
      this.#left.abort();
    });
  }

  /** Aborted when the client has left. */
  get left(): AbortSignal {
    return this.#left.signal;
  }

  get url(): URL {
    const text = `http://${this.request.headers.host}${this.request.url}`;
    if (this.request.url?.startsWith('/') && URL.canParse(text)) return new URL(text);
    throw new SpanlightError('bad-request', 'the address cannot be read.');
  }

  accepts(type: string): boolean {
    return this.request.headers.accept?.includes(type) ?? false;
  }

  expect(method: 'GET' | 'POST'): void {
    if (this.request.method?.replace('HEAD', 'GET') === method) return;
    this.#response.setHeader('allow', method);
    throw new SpanlightError('wrong-method', `this address takes ${method}.`);
  }

  body(mostBytes = LIMITS.messageBytes): Promise<Buffer> {
    const { request } = this;
    const tooLarge = () =>
      new SpanlightError('limit-exceeded', `a request can have ${inMegabytes(mostBytes)} at most.`);
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      const stall = setTimeout(() => request.destroy(), LIMITS.stallMs);
      const refuse = (error: unknown) => {
        clearTimeout(stall);
        request.off('data', take);
        reject(error);
      };
      const take = (chunk: Buffer) => {
        stall.refresh();
        chunks.push(chunk);
        this.#size += chunk.length;
        this.#held.bytes += chunk.length;
        if (this.#size > mostBytes) refuse(tooLarge());
        else if (this.#held.bytes > LIMITS.heldBytes)
          refuse(new SpanlightError('service-busy', `the server holds ${inMegabytes(LIMITS.heldBytes)} of requests.`));
      };
      request.on('data', take).on('error', refuse);
      request.on('end', () => {
        clearTimeout(stall);
        resolve(Buffer.concat(chunks));
      });
      if (Number(request.headers['content-length']) > mostBytes) refuse(tooLarge());
    });
  }

  send(type: string, body: string | Uint8Array, status = 200): void {
    const { request } = this;
    this.#response.writeHead(status, {
      'content-type': type,
      'content-length': Buffer.byteLength(body),
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
      'cross-origin-resource-policy': 'same-origin',
      'cache-control': 'no-store',
      ...(status === 401 && { 'www-authenticate': 'Basic realm="Spanlight"' }),
      ...(status === 503 && { 'retry-after': '1' }),
    });
    this.#response.end(body);
    // Closing at once would reset the connection before a client that is still sending has read the refusal.
    if (!request.complete) setTimeout(() => request.complete || request.destroy(), LINGER_MS).unref();
  }

  json(value: unknown, status = 200): void {
    this.send('application/json', `${JSON.stringify(value)}\n`, status);
  }

  fail(error: unknown, status?: number): void {
    const { severity, ...problem } = toProblem(error);
    if (!this.#response.headersSent) this.json({ error: problem }, status ?? statusOf(problem.code));
  }
}
