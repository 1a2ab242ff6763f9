import { Agent } from 'node:http';
import { Agent as SecureAgent } from 'node:https';
import type { Cas } from '../../cas/cas.ts';
import type { UriSpecifier } from '../../descriptors/model.ts';
import type { Milestone } from '../../engine/hosted.ts';
import type { Connection, Connector, RemoteResult } from '../../engine/remote.ts';
import type { Scope } from '../../engine/scope.ts';
import { SpanlightError } from '../../errors.ts';
import { parseCas } from '../../formats/load.ts';
import { serializeCas } from '../../formats/save.ts';
import { asBuffer } from '../../io/decode.ts';
import { type ClientSettings, parameterOf, refuseSofaMappings } from '../client.ts';
import { answered, down } from '../faults.ts';
import { PatientConnection } from '../patience.ts';
import { takeReply } from '../reply.ts';
import { exchange } from './request.ts';
import { type Fields, type Operation, readSoap, SOAP_TYPE, soapMessage } from './soap.ts';

/** A server closes an idle connection after a few seconds, which a thread that was busy has not heard of yet. */
const MOST_IDLE_MS = 1000;

export interface SoapSettings extends ClientSettings {
  token?: string;
}

export function soapSettings(specifier: UriSpecifier, common: ClientSettings): SoapSettings {
  if (!URL.canParse(common.uri) || !/^https?:/i.test(common.uri)) {
    const hint = 'Write it as http://localhost:8080/axis/services/urn:Name.';
    throw new SpanlightError('wrong-value', `"${common.uri}" is not the address of a SOAP service.`, { hint });
  }
  return { ...common, token: parameterOf(specifier, 'Token')?.value };
}

function readAnswer(body: Buffer): ReturnType<typeof readSoap> | undefined {
  try {
    return readSoap(body);
  } catch {
    return undefined;
  }
}

class SoapConnection implements Connection {
  readonly #settings: SoapSettings;
  readonly #url: URL;
  readonly #peer: string;
  readonly #agent: Agent;
  #idleSince = 0;

  constructor(settings: SoapSettings) {
    this.#settings = settings;
    this.#url = new URL(settings.uri);
    this.#peer = `the service at ${this.#url.origin}${this.#url.pathname}`;
    this.#agent = new (this.#url.protocol === 'https:' ? SecureAgent : Agent)({ keepAlive: settings.keepAlive });
  }

  async process(cas: Cas): Promise<RemoteResult> {
    const { name: document, part } = cas.origin ?? {};
    const reply = await this.call('process', { cas: asBuffer(serializeCas(cas)).toString(), document, part });
    takeReply(cas, this.#peer, () => parseCas(Buffer.from(reply.cas ?? ''), { into: cas, lenient: true }));
    return Number(reply.analysisMs) >= 0 ? { ms: Number(reply.analysisMs) } : {};
  }

  async complete(milestone: Milestone): Promise<void> {
    await this.call(milestone, {});
  }

  async close(): Promise<void> {
    this.#agent.destroy();
  }

  async call(operation: Operation, fields: Fields, timeoutMs = this.#settings.timeoutMs): Promise<Fields> {
    const peer = this.#peer;
    const token = this.#settings.token ?? process.env.SPANLIGHT_TOKEN;
    const headers = {
      'content-type': SOAP_TYPE,
      soapaction: `"${operation}"`,
      ...(token && { authorization: `Bearer ${token}` }),
    };
    const request = { peer, headers, timeoutMs, agent: this.#agent, body: soapMessage(operation, fields) };
    if (performance.now() - this.#idleSince > MOST_IDLE_MS) this.#agent.destroy();
    const { status, body } = await exchange(this.#url, request);
    this.#idleSince = performance.now();
    if (status === 401) {
      const hint = 'Set SPANLIGHT_TOKEN, or give the uriSpecifier a parameter Token.';
      throw new SpanlightError('token-needed', `${peer} asks for ${token ? 'another' : 'a'} token.`, { hint });
    }
    const answer = readAnswer(body);
    if (answer?.name === `${operation}Response`) return answer.fields;
    const { faultstring = `HTTP ${status}, with no SOAP message.`, detail } = answer?.fields ?? {};
    // A service that is being deployed anew is missing for a moment.
    if (detail === 'unknown-service') throw down(`${peer} cannot be reached: ${faultstring}`);
    throw answered(peer, faultstring, detail);
  }
}

export async function fetchMetadata(settings: SoapSettings): Promise<string> {
  const connection = new SoapConnection(settings);
  const reply = await connection.call('getMetaData', {}, settings.metadataTimeoutMs).finally(() => connection.close());
  return reply.metaData ?? '';
}

export class SoapConnector implements Connector<SoapSettings> {
  async connect(settings: SoapSettings, scope: Scope): Promise<Connection> {
    refuseSofaMappings(scope);
    return new PatientConnection(new SoapConnection(settings), settings.patience, scope);
  }
}
