import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { SpanlightError } from '../../errors.ts';

const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export const newSecret = () => randomBytes(24).toString('base64url');

export function isSecret(given: string | string[] | undefined, secret: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return typeof given === 'string' && timingSafeEqual(digest(given), digest(secret));
}

/** A bearer token, or the password of basic authentication, which browsers and SOAP toolkits can send. */
function tokenIn({ authorization = '' }: IncomingHttpHeaders): string | undefined {
  const [scheme, value] = authorization.split(/ +/);
  if (/^bearer$/i.test(scheme)) return value;
  return /^basic$/i.test(scheme)
    ? Buffer.from(value ?? '', 'base64')
        .toString()
        .replace(/^.*?:/, '')
    : undefined;
}

export function checkAccess(headers: IncomingHttpHeaders, token: string | undefined): void {
  const { host = '', origin } = headers;
  // A page can make its own name point at this machine, but can change neither header.
  if (token === undefined ? !OWN_HOST.test(host) : !/^[\w.:[\]-]+$/.test(host))
    throw new SpanlightError('forbidden', 'the Host header does not name this server.');
  if (origin !== undefined && origin.replace(/^https?:\/\//, '') !== host)
    throw new SpanlightError('forbidden', 'pages from other sites may not use this server.');
  if (token !== undefined && !isSecret(tokenIn(headers), token)) {
    const hint = 'Send the header "Authorization: Bearer TOKEN".';
    throw new SpanlightError('token-needed', 'this server asks for its token.', { hint });
  }
}
