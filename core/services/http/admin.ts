import { fileURLToPath } from 'node:url';
import { fullClassPath } from '../../descriptors/class-path.ts';
import { fullDataPath } from '../../descriptors/locate.ts';
import type { DeployedService, DeploymentDescriptor } from '../../descriptors/model.ts';
import { deployedImport } from '../../descriptors/resolve-cpe.ts';
import type { ComponentOptions } from '../../engine/setup.ts';
import { fromProblem } from '../../errors.ts';
import { systemCode } from '../faults.ts';
import { formatAddress, isWildcard, LOOPBACK } from '../listen.ts';
import { absoluteProgram } from '../process/programs.ts';
import { keyOfServer } from './admin-key.ts';
import { exchange } from './request.ts';

export const ADMIN_PATH = '/admin';
export const ADMIN_HEADER = 'x-spanlight-admin';

export type BridgeOptions = Pick<ComponentOptions, 'classPath' | 'python'>;

/** Without a deployment, it only lists. */
export interface AdminRequest extends BridgeOptions {
  deployment?: DeploymentDescriptor;
}

export interface AdminReply {
  services: { name: string; uri: string }[];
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
  const key = keyOfServer(port, host);
  if (!key) return undefined;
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
