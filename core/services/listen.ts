import { once } from 'node:events';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { SpanlightError } from '../errors.ts';
import { reasonOf, systemCode } from './faults.ts';
import type { Address } from './types.ts';

export const LOOPBACK = '127.0.0.1';

export const formatAddress = ({ host, port }: Address) => `${host.includes(':') ? `[${host}]` : host}:${port}`;

/** The addresses on which a server asks for no token. */
export const isLocalhost = (host: string) => [LOOPBACK, 'localhost', '::1'].includes(host);

export const isWildcard = (host: string) => host === '0.0.0.0' || host === '::';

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
