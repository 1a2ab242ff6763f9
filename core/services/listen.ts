import { once } from 'node:events';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { messageOf, SpanlightError } from '../errors.ts';
import type { Address } from './types.ts';

export const LOOPBACK = '127.0.0.1';

export const formatAddress = ({ host, port }: Address) => `${host.includes(':') ? `[${host}]` : host}:${port}`;

/** The addresses on which a server asks for no token. */
export const isLocalhost = (host: string) => [LOOPBACK, 'localhost', '::1'].includes(host);

export const isWildcard = (host: string) => host === '0.0.0.0' || host === '::';

const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this computer has no such address',
  EACCES: 'permission was denied',
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'the connection was closed',
  EPIPE: 'the connection was closed',
  ENOTFOUND: 'the host is not known',
};

export const systemCode = (error: unknown) => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** A socket's error in words. */
export const reasonOf = (error: unknown) => REASONS[systemCode(error)] ?? messageOf(error).replace(/\.$/, '');

/** Gives the port, which the system chooses if it is 0. */
export async function listen(server: Server, address: Address): Promise<number> {
  try {
    await once(server.listen(address.port, address.host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const code = systemCode(cause) === 'EADDRINUSE' ? 'port-unavailable' : 'cannot-listen';
    throw new SpanlightError(code, `cannot listen on ${formatAddress(address)}: ${reasonOf(cause)}.`, {
      hint: code === 'port-unavailable' ? 'Choose another with --port.' : undefined,
      cause,
    });
  }
}

export async function tryListening(address: Address): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await listen(probe, address);
  await once(probe.close(), 'close');
}

/** False too where the address is another computer's. */
export function isInUse(address: Address): Promise<boolean> {
  return tryListening(address).then(
    () => false,
    (error: unknown) => systemCode(error) === 'port-unavailable',
  );
}

/** A whole number from a descriptor or the environment. */
export function wholeNumberIn(
  { name, value, place }: { name: string; value: string; place?: SpanlightError['place'] },
  least: number,
  most = 2 ** 31 - 1,
): number {
  const number = /^\s*-?\d+\s*$/.test(value) ? Number(value) : Number.NaN;
  if (number >= least && number <= most) return number;
  throw new SpanlightError('wrong-value', `${name} must be a whole number from ${least} to ${most}, not "${value}".`, {
    place,
  });
}
