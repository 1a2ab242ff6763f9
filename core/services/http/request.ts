import { type Agent, request as httpRequest, type OutgoingHttpHeaders } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { SpanlightError } from '../../errors.ts';
import { answered, down, lost, reasonOf, systemCode, timedOut } from '../faults.ts';
import { inMegabytes, LIMITS } from '../limits.ts';

const NEVER_SENT = ['ECONNREFUSED', 'ENOTFOUND', 'EHOSTUNREACH', 'ENETUNREACH', 'EAI_AGAIN'];

export interface RequestOptions {
  /** What errors call the other side. */
  peer: string;
  /** Without one, the request is a GET. */
  body?: string | Uint8Array;
  headers?: OutgoingHttpHeaders;
  /** For the whole exchange. 0 means none. */
  timeoutMs: number;
  agent?: Agent;
}

/** Follows no redirect, so a token goes only where it was meant to. */
export function exchange(url: URL, options: RequestOptions): Promise<{ status: number; body: Buffer }> {
  const { peer, body, headers, timeoutMs, agent = false } = options;
  let timer: NodeJS.Timeout | undefined;
  return new Promise<{ status: number; body: Buffer }>((resolve, reject) => {
    const method = body === undefined ? 'GET' : 'POST';
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, { method, headers, agent });
    const fail = (error: unknown) => {
      if (error instanceof SpanlightError) reject(error);
      else if (NEVER_SENT.includes(systemCode(error))) reject(down(`${peer} cannot be reached: ${reasonOf(error)}.`));
      else reject(lost(peer, reasonOf(error)));
      request.destroy();
    };
    if (timeoutMs > 0) timer = setTimeout(() => fail(timedOut(peer, timeoutMs)), timeoutMs);
    request.on('error', fail).on('response', (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      response.on('error', fail).on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        if (size > LIMITS.messageBytes) fail(answered(peer, `more than ${inMegabytes(LIMITS.messageBytes)}.`));
      });
      response.on('end', () => resolve({ status: response.statusCode ?? 0, body: Buffer.concat(chunks) }));
    });
    request.end(body);
  }).finally(() => clearTimeout(timer));
}
