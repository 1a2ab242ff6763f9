import { SpanlightError } from '../../errors.ts';
import { nearNames } from '../../suggest.ts';
import { down, systemCode } from '../faults.ts';
import { formatAddress } from '../listen.ts';
import type { Address, Registration } from '../types.ts';
import { askOnce } from '../vinci/channel.ts';
import { wholeNumberIn } from '../whole-number.ts';
import { COMMAND, type Frame, framesIn, leaves, textIn } from '../xtalk/frame.ts';
import { entryIn, nameIn, numberIn } from './directory.ts';

export const DEFAULT_VNS_PORT = 9000;

const TIMEOUT_MS = 10_000;

/** Fills what is not given from VNS_HOST and VNS_PORT, and then with the defaults. */
export function nameServiceAt({ host, port }: Partial<Address> = {}): Address {
  const { VNS_HOST, VNS_PORT } = process.env;
  return {
    host: host || VNS_HOST || 'localhost',
    port: port ?? (VNS_PORT ? wholeNumberIn({ name: 'VNS_PORT', value: VNS_PORT }, 1, 65_535) : DEFAULT_VNS_PORT),
  };
}

export async function askNameService(vns: Address, command: string, fields: Frame): Promise<Frame> {
  try {
    return await askOnce(vns, 'the name service', [...leaves({ [COMMAND]: command }), ...fields], TIMEOUT_MS);
  } catch (error) {
    if (!(error instanceof SpanlightError) || error.code === 'service-failed') throw error;
    throw down(error.message, 'Start one with "spanlight vns", or say where it is with VNS_HOST and VNS_PORT.');
  }
}

/** All that is registered with a name service, Apache UIMA's too. */
export async function listServices(vns: Partial<Address> = {}): Promise<Registration[]> {
  const reply = await askNameService(nameServiceAt(vns), 'getlist', leaves({ LEVEL: 'all' }));
  return framesIn(reply, 'SERVICE')
    .filter((fields) => textIn(fields, 'HOST'))
    .map(entryIn)
    .map(({ name, host, port, instance }) => ({ name, host, port, instance }));
}

/** Where a service is registered. A name may be narrowed as `name[level,host,instance]`. */
export async function findService(vns: Address, uri: string): Promise<Registration[]> {
  const [, name, narrowing = ''] = /^(.*?)(?:\[(.*)\])?$/s.exec(uri) ?? [];
  const [LEVEL, HOST, INSTANCE] = narrowing.split(',').map((part) => part.trim() || undefined);
  try {
    const reply = await askNameService(vns, 'resolve', leaves({ SERVICE: name, LEVEL, HOST, INSTANCE }));
    return framesIn(reply, 'SERVER').map((server) => ({
      name,
      host: nameIn(server, 'HOST'),
      port: numberIn(server, 'PORT', -1, 65_535) ?? 0,
      instance: numberIn(server, 'INSTANCE', -1) ?? 0,
    }));
  } catch (error) {
    if (systemCode(error) === 'service-failed' && /not found|not find/.test(String(error))) return [];
    throw error;
  }
}

export async function notRegistered(vns: Address, name: string): Promise<SpanlightError> {
  const names = (await listServices(vns).catch(() => [])).map((each) => each.name);
  const [near] = nearNames(name, names);
  return down(
    `the service "${name}" is not registered with the name service at ${formatAddress(vns)}.`,
    `${near ? `Did you mean ${near}? ` : ''}Start it with "spanlight serve" and its deployment descriptor.`,
  );
}
