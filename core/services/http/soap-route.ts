import { messageOf, SpanlightError, toProblem } from '../../errors.ts';
import { asBuffer } from '../../io/decode.ts';
import { suggest } from '../../suggest.ts';
import type { HostedService } from '../hosting/hosted-service.ts';
import type { Analysis } from '../hosting/protocol.ts';
import { type Exchange, statusOf } from './exchange.ts';
import { type Fields, OPERATIONS, type Operation, readSoap, SOAP_TYPE, soapFault, soapMessage } from './soap.ts';

const FAULT_KINDS: Record<string, string> = { 'soap-version': 'VersionMismatch', 'soap-header': 'MustUnderstand' };

const ALL = Object.keys(OPERATIONS) as Operation[];

const allowedMethods = ({ plan }: HostedService): string[] => plan.parameters.allowedMethods?.match(/[\w*]+/g) ?? ['*'];

export function warnOfUnknownMethods(hosted: HostedService): void {
  for (const name of allowedMethods(hosted).filter((each) => each !== '*' && !Object.hasOwn(OPERATIONS, each)))
    hosted.logger.warn(`"${name}" in allowedMethods has no effect. ${suggest(name, ALL, 'operations')}`);
}

/** By the deployment's `allowedMethods`. Whoever may call `process` may also end a batch or a collection. */
export function operationsOf(hosted: HostedService): Operation[] {
  const allowed = allowedMethods(hosted);
  return ALL.filter((name) =>
    ['*', name, name.endsWith('Complete') && 'process'].some((each) => each && allowed.includes(each)),
  );
}

function analysisIn({ cas, text, language = 'en', document, part }: Fields): Analysis {
  if ((cas === undefined) === (text === undefined))
    throw new SpanlightError('bad-request', 'give either <cas> or <text>.');
  const origin = document ? { name: document, ...(part && { part }) } : undefined;
  const common = { format: 'xmi', origin } as const;
  const encode = (content: string) => new TextEncoder().encode(content);
  // The XML is characters by now, whatever encoding it once declared.
  if (cas !== undefined)
    return {
      call: 'cas',
      bytes: encode(cas.trimStart().replace(/^(<\?xml[^>]*?encoding=)\S+?["']/, '$1"UTF-8"')),
      ...common,
    };
  return { call: 'text', bytes: encode(text ?? ''), encoding: 'UTF-8', language, ...common };
}

async function perform(
  hosted: HostedService,
  operation: Operation,
  fields: Fields,
  left: AbortSignal,
): Promise<Fields> {
  if (operation === 'getMetaData') return { metaData: hosted.metadata };
  if (operation !== 'process') return hosted.complete(operation).then(() => ({}));
  const { bytes = new Uint8Array(), ms = 0 } = await hosted.analyse(analysisIn(fields), left);
  return { cas: asBuffer(bytes).toString(), analysisMs: ms.toFixed(3) };
}

function readRequest(body: Buffer): ReturnType<typeof readSoap> {
  try {
    return readSoap(body);
  } catch (error) {
    throw toProblem(error).code in FAULT_KINDS ? error : new SpanlightError('bad-request', messageOf(error));
  }
}

export async function answerSoap(exchange: Exchange, findService: () => HostedService): Promise<void> {
  try {
    const { name, fields } = readRequest(await exchange.body());
    const hosted = findService();
    const operations = operationsOf(hosted);
    const operation = operations.find((each) => each === name);
    if (!operation)
      throw new SpanlightError(
        'bad-request',
        `there is no operation "${name}". ${suggest(name, operations, 'operations')}`,
      );
    exchange.send(
      SOAP_TYPE,
      soapMessage(`${operation}Response`, await perform(hosted, operation, fields, exchange.left)),
    );
  } catch (error) {
    const { code, message } = toProblem(error);
    const status = statusOf(code);
    const kind = FAULT_KINDS[code] ?? (status < 500 ? 'Client' : 'Server');
    // SOAP 1.1 gives every fault the status 500. The others are refusals before any SOAP took place.
    exchange.send(SOAP_TYPE, soapFault(kind, message, code), status === 400 ? 500 : status);
  }
}
