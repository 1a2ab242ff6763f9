// Deploying runs code, so it takes a secret that only the user who started the server can read.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fullClassPath } from '../../descriptors/class-path.ts';
import { fullDataPath } from '../../descriptors/locate.ts';
import type { DeployedService, DeploymentDescriptor } from '../../descriptors/model.ts';
import { deployedImport } from '../../descriptors/resolve-cpe.ts';
import type { ComponentOptions } from '../../engine/setup.ts';
import { fromProblem, SpanlightError } from '../../errors.ts';
import { fileError } from '../../io/files.ts';
import { userDataFolder } from '../../io/user-data.ts';
import { systemCode } from '../faults.ts';
import { formatAddress, isWildcard, LOOPBACK } from '../listen.ts';
import { absoluteProgram } from '../process/programs.ts';
import type { Address } from '../types.ts';
import { exchange } from './request.ts';

export const ADMIN_PATH = '/admin';
export const ADMIN_HEADER = 'x-spanlight-admin';

const VERSION = 1;

export type BridgeOptions = Pick<ComponentOptions, 'classPath' | 'python'>;

/** Without a deployment, it only lists. */
export interface AdminRequest extends BridgeOptions {
  deployment?: DeploymentDescriptor;
}

export interface AdminReply {
  services: { name: string; uri: string }[];
}

interface Key {
  version: number;
  host: string;
  secret: string;
  token?: string;
}

const keyFile = (port: number) => join(userDataFolder(), 'servers', `${port}.json`);

/** Returns the function that takes the key away again. */
export function leaveKey({ host, port }: Address, secret: string, token: string | undefined): () => void {
  const file = keyFile(port);
  const text = JSON.stringify({ version: VERSION, host, secret, token } satisfies Key);
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    rmSync(file, { force: true });
    writeFileSync(file, text, { mode: 0o600, flag: 'wx' });
  } catch (error) {
    throw fileError(error, file, 'written');
  }
  return () => {
    if (readKey(port)?.secret === secret) rmSync(file, { force: true });
  };
}

function readKey(port: number): Key | undefined {
  try {
    return JSON.parse(readFileSync(keyFile(port), 'utf8'));
  } catch {
    return undefined;
  }
}

/** The server has another working folder and another environment. */
function selfContained({ deployment, classPath, python }: AdminRequest): AdminRequest {
  if (!deployment) return {};
  const withFullPath = (service: DeployedService): DeployedService => {
    const value = fileURLToPath(deployedImport(service, deployment.file).location ?? '');
    const parameters = service.parameters?.map((each) =>
      each.name === 'resourceSpecifierPath' ? { ...each, value } : each,
    );
    return { ...service, parameters };
  };
  const services = deployment.kind === 'soapDeployment' ? deployment.services?.map(withFullPath) : deployment.services;
  return {
    deployment: { ...deployment, source: undefined, services, dataPath: fullDataPath(deployment.dataPath) },
    classPath: fullClassPath(classPath),
    ...(python && { python: absoluteProgram(python) }),
  };
}

/** Has this user's server on that port deploy, undeploy or list. Undefined if there is no such server. */
export async function askRunningServer(
  { host, port }: { host?: string; port: number },
  wish: AdminRequest = {},
): Promise<AdminReply | undefined> {
  const key = readKey(port);
  if (!key || (host !== undefined && host !== key.host)) return undefined;
  if (key.version > VERSION)
    throw new SpanlightError('newer-format', 'the server is a newer Spanlight.', { place: { file: keyFile(port) } });
  const address = formatAddress({ host: isWildcard(key.host) ? LOOPBACK : key.host, port });
  const headers = { [ADMIN_HEADER]: key.secret, ...(key.token && { authorization: `Bearer ${key.token}` }) };
  const body = JSON.stringify(selfContained(wish));
  const request = { peer: `the server at ${address}`, headers, body, timeoutMs: 0 };
  const reply = await exchange(new URL(`http://${address}${ADMIN_PATH}`), request).catch((error: unknown) => {
    if (systemCode(error) !== 'service-down') throw error;
  });
  // A server that was killed has left its key, and the port may be another program's by now.
  if (reply?.status !== 200 && reply?.status !== 422) return undefined;
  const answer = JSON.parse(reply.body.toString());
  if (answer.error) throw fromProblem(answer.error);
  return answer;
}
