import { messageOf, SpanlightError } from '../../errors.ts';
import type { HostedService } from '../hosting/hosted-service.ts';
import { LIMITS } from '../limits.ts';
import { xmlAsNode } from '../metadata.ts';
import type { Address, Service } from '../types.ts';
import { COMMAND, encodeFrame, leaves } from '../xtalk/frame.ts';
import { isBinary, leadingLeaves } from './cas.ts';
import { Enrolment } from './enrolment.ts';
import { type Caller, errorReply, FrameServer } from './frame-server.ts';
import { STATISTICS } from './keys.ts';

export interface VinciOptions {
  vns: Address;
  host: string;
  port?: number;
  instance: number;
  /** Called when a client asks the service to stop. */
  onShutdown(): void;
}

const BINARY_REFUSAL = 'this service does not take VinciBinaryCAS. Set <protocol> to Vinci in the uriSpecifier.';

const result = (Result: string | boolean) => encodeFrame(leaves({ Result }));
const OK = () => encodeFrame(leaves({ 'vinci:STATUS': 'ok' }));

/** Such as `Annotate`, or the key itself for Vinci's own `vinci:PING` and `vinci:SHUTDOWN`. */
function commandOf(request: Buffer): string {
  const last = leadingLeaves(request, (name) => name.startsWith('vinci:')).at(-1);
  return (last?.name === COMMAND ? last.text : last?.name) ?? '';
}

function answerer(hosted: HostedService, { onShutdown }: VinciOptions) {
  const metadata = [xmlAsNode(hosted.metadata)];
  const { modifiesCas, multipleDeploymentAllowed } = hosted.plan.component;
  return async (request: Buffer, caller: Caller): Promise<Uint8Array | undefined> => {
    const command = commandOf(request);
    switch (command) {
      case 'Annotate':
      case 'ProcessCas':
        if (isBinary(request)) throw new SpanlightError('unknown-protocol', BINARY_REFUSAL);
        // Under the key vinci:ERROR, Apache UIMA's CPE would take a document's failure for a lost connection.
        return hosted.analyse({ call: 'vinci', bytes: request }, caller.left).then(
          ({ bytes }) => bytes,
          (error: unknown) => errorReply(error, 'Error'),
        );
      case 'GetMeta':
        return encodeFrame(metadata);
      case 'BatchProcessComplete':
        // It has no reply, not even for an error.
        await hosted.complete('batchProcessComplete').catch((error: unknown) => hosted.logger.error(messageOf(error)));
        return undefined;
      case 'CollectionProcessComplete':
        await hosted.complete('collectionProcessComplete');
        return encodeFrame([]);
      case 'IsStateless':
        return result(multipleDeploymentAllowed);
      case 'IsReadOnly':
        return result(!modifiesCas);
      case 'GetSupportedXCasVersions':
        return result('2');
      case STATISTICS:
        return result(JSON.stringify(hosted.statistics()));
      case 'vinci:PING':
        return OK();
      case 'Shutdown':
      case 'vinci:SHUTDOWN':
        hosted.logger.info(`${caller.address} has asked the service to stop.`);
        onShutdown();
        return OK();
      default:
        throw new SpanlightError('bad-request', `a service has no command "${command.slice(0, 60)}".`);
    }
  };
}

/** Puts a service on the network and registers it. Closing it leaves `hosted` running. */
export async function serveOverVinci(
  hosted: HostedService,
  options: VinciOptions,
): Promise<{ service: Service; close(): Promise<void> }> {
  const { name, idleMs } = hosted.plan;
  const { vns, host, port, instance } = options;
  const server = new FrameServer({
    answer: answerer(hosted, options),
    idleMs,
    mostBytes: LIMITS.messageBytes,
    onRefusal: hosted.logger.warn,
  });
  try {
    const enrolment = await Enrolment.start(server, vns, { name, host, port, instance }, hosted.logger);
    const address = { host: enrolment.entry.host, port: enrolment.entry.port };
    return {
      service: { name, protocol: 'Vinci', uri: name, ...address, statistics: () => hosted.statistics() },
      close: async () => void (await Promise.all([enrolment.end(), server.close()])),
    };
  } catch (error) {
    await server.close();
    throw error;
  }
}
